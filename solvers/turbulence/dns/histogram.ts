import { average } from '../../numerics/vectors.js';

const TAIL = { bins: 50, first: 10, last: 39 };

/** count/(all samples × width) in bins with these equally spaced centres. */
export function densities(samples: Float64Array, centres: readonly number[]): Float64Array {
  const width = (centres[centres.length - 1] - centres[0]) / (centres.length - 1);
  const counts = new Float64Array(centres.length);
  for (let index = 0; index < samples.length; index++) {
    const bin = Math.floor((samples[index] - centres[0]) / width + 0.5);
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return counts.map((count) => count / (samples.length * Math.abs(width)));
}

/** α of a density ∝ exp(−αc), by least squares between 20% and 80% of the largest c (Götzfried et al., Eq. 45). */
export function tailSlope(c: Float64Array, largest: number): number {
  if (!(largest > 0)) return 0;
  const centres = Array.from(
    { length: TAIL.last - TAIL.first + 1 },
    (_, bin) => ((TAIL.first + bin + 0.5) * largest) / TAIL.bins,
  );
  const density = densities(c, centres);
  const filled = centres.filter((_, bin) => density[bin] > 0);
  if (filled.length < 2) return 0;
  const logarithms = density.filter((value) => value > 0).map(Math.log);
  const offsets = filled.map((centre) => centre - average(filled));
  return (
    -average(offsets.map((offset, bin) => offset * logarithms[bin])) /
    average(offsets.map((offset) => offset ** 2))
  );
}
