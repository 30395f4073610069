// The unknowns as views of one vector, and the base flow U = y − y², ψ₀ = y²/2 − y³/3, with shear γ = 1 − 2y.
import type { ViscoelasticProblem } from '../../contract/kinds/viscoelastic-channel.js';

export interface Tensor<T = Float64Array> {
  xx: T;
  xy: T;
  yy: T;
}

export interface ChannelState {
  vorticity: Float64Array;
  conformation: Tensor;
  /** ψ − ψ₀. It comes last, since it has no memory of its own. */
  disturbance: Float64Array;
}

export const STATE_FIELDS = 5;
export const COMPONENTS = ['xx', 'xy', 'yy'] as const;

export function stateIn(values: Float64Array, size: number): ChannelState {
  const part = (index: number): Float64Array => values.subarray(index * size, (index + 1) * size);
  return {
    vorticity: part(0),
    conformation: { xx: part(1), xy: part(2), yy: part(3) },
    disturbance: part(4),
  };
}

export const baseStream = (y: number): number => y ** 2 / 2 - y ** 3 / 3;
export const baseSpeed = (y: number): number => y - y * y;
export const baseShear = (y: number): number => 1 - 2 * y;

export function baseConformation(
  { weissenberg, stretching }: ViscoelasticProblem,
  y: number,
): Tensor<number> {
  const xy = weissenberg * baseShear(y);
  const stretched = 1 + 2 * xy ** 2;
  return stretching === 'transposed' ? { xx: 1, xy, yy: stretched } : { xx: stretched, xy, yy: 1 };
}

export function leastEigenvalue(xx: number, xy: number, yy: number): number {
  const half = (xx - yy) / 2;
  return (xx + yy) / 2 - Math.sqrt(half * half + xy * xy);
}
