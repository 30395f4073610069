// Generalised interaction by exchange with the mean (Tsai and Fox):
//     φ_i += θ_i (β − φ_i),   β = Σ wθφ / Σ wθ.
// With one θ in [0, 1] for all scalars it keeps their means, ranges and linear relations.

/** Below this share of μ(1−μ) the closures are Gaussian, and so shrink uniformly as IEM does. */
export const GAUSSIAN_BELOW = 1e-6;

/** β; 0 if nothing mixes. */
export function exchangeMean(values: Float64Array, theta: Float64Array, weights: Float64Array): number {
  let total = 0;
  let sum = 0;
  for (let index = 0; index < values.length; index++) {
    const share = weights[index] * theta[index];
    total += share;
    sum += share * values[index];
  }
  return total > 0 ? sum / total : 0;
}

export function giemUpdate(values: Float64Array, theta: Float64Array, weights: Float64Array): void {
  const target = exchangeMean(values, theta, weights);
  for (let index = 0; index < values.length; index++)
    values[index] += theta[index] * (target - values[index]);
}

/** The θ that takes `from` to `to` on its way to `crossing`. At the crossing itself it is `fallback`. */
export function thetaOf(from: number, to: number, crossing: number, fallback: number): number {
  if (Math.abs(crossing - from) < 1e-10) return fallback;
  return Math.min(1, Math.max(0, (to - from) / (crossing - from)));
}
