// Periodic cubic splines on equal elements. Element i has the B-splines i − 1 … i + 2, and s runs from 0 to 1 in it.
import { factorTridiagonal } from '../../numerics/tridiagonal-solver.js';

/** Each of an element's four B-splines, in rising powers of s. */
export const B_SPLINES = [
  [1, -3, 3, -1],
  [4, 0, -6, 3],
  [1, 3, 3, -3],
  [0, 0, 0, 1],
].map((powers) => powers.map((value) => value / 6));

/** Which B-spline is an element's `local`-th. */
export function splineIndex(element: number, local: number, elements: number): number {
  return (element + local - 1 + elements) % elements;
}

/** The cubic whose powers start at `at`, and its derivatives in s. */
export function cubic(powers: Float64Array, at: number, s: number): number {
  return powers[at] + s * (powers[at + 1] + s * (powers[at + 2] + s * powers[at + 3]));
}

export function cubicSlope(powers: Float64Array, at: number, s: number): number {
  return powers[at + 1] + s * (2 * powers[at + 2] + 3 * s * powers[at + 3]);
}

export function cubicBend(powers: Float64Array, at: number, s: number): number {
  return 2 * powers[at + 2] + 6 * s * powers[at + 3];
}

/** The spline through values at the elements' left edges: four powers of s for each element. */
export function splineThrough(values: Float64Array): Float64Array {
  const elements = values.length;
  const sides = new Float64Array(elements).fill(1 / 6);
  const weights = values.slice();
  factorTridiagonal({ lower: sides, diagonal: sides.map(() => 4 / 6), upper: sides }, true)(weights);
  const powers = new Float64Array(4 * elements);
  for (let element = 0; element < elements; element++) {
    B_SPLINES.forEach((spline, local) => {
      const weight = weights[splineIndex(element, local, elements)];
      for (let power = 0; power < 4; power++) powers[4 * element + power] += weight * spline[power];
    });
  }
  return powers;
}
