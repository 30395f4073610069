// The L1 formula for the Caputo derivative on any mesh, with Δ_k = t_k − t_{k−1} and δ_k = c^k − c^{k−1}:
//   D^α c(t_n) ≈ δ_n/(Γ(2−α)·Δ_n^α) + H,   H = Σ_{k<n} w_k δ_k
import gamma from '@stdlib/math-base-special-gamma';
import type { Level } from './clock.js';

export interface History {
  /**
   * H at `level`, given the increment that led to `last`, the level before. Call it once for each level from the
   * second on. The next call reuses the array.
   */
  advance(last: Level, increment: Float64Array, level: Level): Float64Array;
}

/** Γ(2−α)·Δ^α, which plays the part that the time step has at α = 1. */
export function effectiveStep(order: number, step: number): number {
  return gamma(2 - order) * step ** order;
}
