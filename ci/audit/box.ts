// The numbers of an audit's problems. None is round, and none shares a symmetry with another.
import { AXES, type Axis } from '../../solvers/contract/kinds/transport.js';
import type { AxisRecipe, Recipe } from './recipe.js';

export interface Edge extends AxisRecipe {
  name: Axis;
  low: number;
  high: number;
  length: number;
  /** Signed. */
  speed: number;
  /** A whole turn over a periodic axis, and about half a turn between walls. */
  wavenumber: number;
}

const LOWS = [-0.35, 0.6, 0.25];
const LENGTHS = { unit: [1, 1, 1], even: [1.6, 1.2, 1.6], uneven: [1.5, 1, 1.25] };
/** In box lengths, so that the unit box poses the same problem. */
const SPEEDS = [0.47, 0.31, 0.23];
const DIFFUSIVITY = { usual: 0.017, faint: 0.0003 };

export const DECAY = 1.3;
export const TIMES = { several: [0.113, 0.317], end: [0.317], start: [0] };
/** Falls over the whole run, so a time step chosen at the start stays stable. */
export const EBB = { factor: '(1 - 0.35*sin(4*t))', integral: '(t + 0.0875*(cos(4*t) - 1))' };

const rounded = (value: number): number => Number(value.toPrecision(12));

export function edgesOf({ axes, box, isOffset }: Recipe): Edge[] {
  return axes.map((axis, index) => {
    const [low, length] = [isOffset ? LOWS[index] : 0, LENGTHS[box][index]];
    return {
      ...axis,
      name: AXES[index],
      low,
      length,
      high: rounded(low + length),
      speed: rounded(axis.direction * SPEEDS[index] * LENGTHS[box][0]),
      wavenumber:
        axis.sides === 'periodic' || axis.keepsPeriod
          ? (2 * Math.PI) / length
          : Number((3.4 / length).toFixed(2)),
    };
  });
}

export function diffusivityOf({ diffusivity, isFaint, box }: Recipe): number {
  return diffusivity === 'none'
    ? 0
    : Number((DIFFUSIVITY[isFaint ? 'faint' : 'usual'] * LENGTHS[box][0] ** 2).toPrecision(2));
}

export const distanceAlong = ({ name, low }: Edge): string =>
  low < 0 ? `(${name} + ${-low})` : `(${name} - ${low})`;
export const angleAlong = (edge: Edge): string =>
  edge.varies ? `${edge.wavenumber}*${distanceAlong(edge)}` : '0';

/** A solution and the coefficients that go with it, as text. */
export interface Ingredients {
  exact: string;
  velocity: string[];
  diffusivity: string;
  reaction: string;
}
