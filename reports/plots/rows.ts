// What the charts and tables of a comparison read from its rows.
import { extent, levelsOf } from '../collections.js';
import type { Comparison } from '../results.js';
import type { Values } from './plot.js';

export type Data = NonNullable<Comparison['data']>;

export interface Coordinate {
  name: string;
  values: Values;
  levels: number[];
}

export const errorsOf = ({ got, expected }: Data): Values =>
  got.map((value, row) => (value ?? NaN) - (expected[row] ?? NaN));

export const boundsOf = ({ rtol, atol }: Comparison, { expected }: Data): number[] =>
  expected.map((value) => atol + rtol * Math.abs(value ?? NaN));

/** The worst row's place among those that were kept for drawing. */
export function worstRowOf({ worst }: Comparison, { coordinates, got, expected }: Data): number {
  const isThere = (row: number): boolean =>
    Object.entries(worst?.at ?? {}).every(
      ([name, value]) => !coordinates[name] || coordinates[name][row] === value,
    );
  return got.findIndex(
    (value, row) => value === worst?.got && expected[row] === worst.expected && isThere(row),
  );
}

/** The coordinates that vary, the one with most values first. */
export const varying = ({ coordinates }: Data): Coordinate[] =>
  Object.entries(coordinates)
    .map(([name, values]) => ({ name, values, levels: levelsOf(values) }))
    .filter(({ levels }) => levels.length > 1)
    .sort((a, b) => b.levels.length - a.levels.length);

/** For positive values that spread over decades, with half of them in the lowest tenth of the range. */
export function wantsLog(values: Values): boolean {
  const levels = levelsOf(values);
  const [low, high] = extent(levels);
  return low > 0 && high >= 100 * low && levels[(levels.length - 1) >> 1] <= high / 10;
}
