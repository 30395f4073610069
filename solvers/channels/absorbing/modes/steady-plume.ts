// What crosses x in all time is the steady plume g(y)·exp(−κx), where (diag(λ) − κV)g = Dκ²g with the lowest eigenvalue.
import { EigenvalueDecomposition } from 'ml-matrix';
import { dot } from '../../../numerics/vectors.js';
import type { TransverseModes } from './transverse-modes.js';

/** The root κ ≥ 0 of Dκ² + vκ = α: how fast a steady plume fades along x (Aquino 3.26). */
export function fadingRate(decayRate: number, velocity: number, diffusivity: number): number {
  return (2 * decayRate) / (velocity + Math.sqrt(velocity ** 2 + 4 * diffusivity * decayRate));
}

/** Rayleigh quotient iteration: κ falls to its value, quadratically. */
export function steadyPlume(
  { rates, coupling }: TransverseModes,
  diffusivity: number,
): { kappa: number; amplitudes: Float64Array } {
  let kappa = fadingRate(rates[0], coupling[0][0], diffusivity);
  for (let iteration = 0; iteration < 50; iteration++) {
    const matrix = coupling.map((row, m) =>
      Array.from(row, (value, n) => (m === n ? rates[m] : 0) - kappa * value),
    );
    const { eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
    const amplitudes = Float64Array.from(eigenvectorMatrix.getColumn(0));
    const decay = amplitudes.reduce((sum, value, n) => sum + rates[n] * value * value, 0);
    const velocity = amplitudes.reduce((sum, value, n) => sum + value * dot(coupling[n], amplitudes), 0);
    const previous = kappa;
    kappa = fadingRate(decay, velocity, diffusivity);
    if (previous - kappa <= 1e-11 * previous) return { kappa, amplitudes };
  }
  throw new Error('the steady plume did not converge in 50 iterations');
}
