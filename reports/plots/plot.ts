// What a chart shows, as plain numbers. The page and the PNGs draw the same value.
import type { Figure } from '../results.js';

export type Values = (number | null)[];
export type Axis = Figure['x'];
export type Grid = NonNullable<Figure['map']>;

export type Curve = Figure['series'][number] & {
  /** A curve with a role has that role's colour; the others take the palette in turn. */
  role?: 'reference' | 'before' | 'worst';
  /** Half-widths of error bars. */
  interval?: Values;
};

export interface Plot {
  title: string;
  subtitle?: string;
  x: Axis;
  y: Axis;
  colour?: Axis;
  equalAxes?: boolean;
  series: Curve[];
  map?: Grid;
  /** Shaded from −halfWidth to +halfWidth. */
  band?: { label: string; x: Values; halfWidth: Values };
}

export function figurePlot({ title, x, y, colour, equalAxes, series, map }: Figure): Plot {
  return { title, x, y, colour, equalAxes, series, map };
}
