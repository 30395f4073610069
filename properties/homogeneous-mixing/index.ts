import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestMagnitude, largestRise, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';

const COARSE = { resolution: 48 };
const kind = 'homogeneous-mixing';

/** Two slabs in a unit period, which every solver of the kind takes. D is chosen for rt up to 3. */
const slabPairs = fc.record({
  mean: decimal(0.05, 0.95),
  diffusivity: decimal(0.001, 0.075, 3),
  feed: fc.tuple(decimal(0.2, 3), decimal(0.2, 3)),
  rates: fc.tuple(decimal(0, 50), decimal(0, 10)),
});
const ask = { moments: { t: [0, 0.1, 0.4, 1] } };

const speciesBalance = defineProperty({
  name: 'species-balance',
  statement: 'Mixing and reaction keep the mean μ, a + r + s = A₀μ and b + r + 2s = B₀(1 − μ)',
  tolerance: 1e-9,
  inputs: () => slabPairs,
  async measure({ mean, ...keys }, solve) {
    const { moments } = await solve({ kind, slabs: [mean, 1 - mean], ...keys, ask }, COARSE);
    const { a, b, r, s } = moments;
    const errors = Array.from(a, (_, row) => [
      moments.mean[row] - mean,
      a[row] + r[row] + s[row] - keys.feed[0] * mean,
      b[row] + r[row] + 2 * s[row] - keys.feed[1] * (1 - mean),
      Math.min(0, a[row], b[row], r[row], s[row]),
    ]);
    return { deviation: largestMagnitude(errors.flat()), what: 'the error of a balance, or a negative mean' };
  },
});

const mirroredStreams = defineProperty({
  name: 'mirrored-streams',
  statement: 'Swapping the streams flips the skewness and keeps variance and kurtosis',
  tolerance: 1e-9,
  inputs: () => slabPairs,
  async measure({ mean, diffusivity }, solve) {
    const momentsAt = async (share: number) =>
      (await solve({ kind, slabs: [share, 1 - share], diffusivity, ask }, COARSE)).moments;
    const [own, mirrored] = [await momentsAt(mean), await momentsAt(1 - mean)];
    const flipped = mirrored.skewness.map((value) => -value);
    const deviation = Math.max(
      relativeDifference(flipped, own.skewness, 1),
      relativeDifference(mirrored.variance, own.variance),
      relativeDifference(mirrored.kurtosis, own.kurtosis),
    );
    return { deviation, what: 'the relative difference of the moments' };
  },
});

const fallingVariance = defineProperty({
  name: 'falling-variance',
  statement: 'The variance starts at no more than μ(1 − μ) and never rises',
  tolerance: 1e-12,
  inputs: () => slabPairs,
  async measure({ mean, ...keys }, solve) {
    const { moments } = await solve({ kind, slabs: [mean, 1 - mean], ...keys, ask }, COARSE);
    return {
      deviation: largestRise([mean * (1 - mean), ...moments.variance]),
      what: 'the rise of the variance',
    };
  },
});

const prescribedVariance = defineProperty({
  name: 'prescribed-variance',
  statement: 'At resolution 256 the carried variance is within 3 % of μ(1 − μ)·exp(−2rt), up to rt = 3',
  tolerance: 0.03,
  inputs: () => fc.record({ mean: decimal(0.05, 0.95), mixingRate: decimal(0.01, 3) }),
  async measure({ mean, mixingRate }, solve) {
    const { t, variance } = (await solve({ kind, mean, mixingRate, ask }, { resolution: 256 })).moments;
    const errors = variance.map(
      (value, row) => (value * Math.exp(2 * mixingRate * t[row])) / (mean * (1 - mean)) - 1,
    );
    return { deviation: largestMagnitude(errors), what: 'the relative error of the variance' };
  },
});

export default [speciesBalance, mirroredStreams, fallingVariance, prescribedVariance];
