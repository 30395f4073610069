import { dot } from '../numerics/vectors.js';

export type Moments = Record<'mean' | 'variance' | 'skewness' | 'kurtosis', number>;

/** The weights sum to 1. Skewness and kurtosis are 0 where the values differ by no more than round-off. */
export function momentsOf(values: Float64Array, weights: Float64Array): Moments {
  // Measured from one of the values, equal values have exactly no variance.
  const offsets = values.map((value) => value - values[0]);
  const shift = dot(offsets, weights);
  let [variance, third, fourth] = [0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const departure = offsets[index] - shift;
    const square = weights[index] * departure * departure;
    variance += square;
    third += square * departure;
    fourth += square * departure * departure;
  }
  const mean = values[0] + shift;
  if (variance <= (1e-14 * mean) ** 2 + 1e-100) return { mean, variance, skewness: 0, kurtosis: 0 };
  return { mean, variance, skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 };
}
