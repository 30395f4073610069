// Two one-sided t tests on the mean over seeds. With d = |mean − ref| and the margin δ = atol + rtol·|ref|:
//   pass when every row has d + t(1 − β)·se ≤ δ;   fail when some row has d − t(1 − α/2M)·se > δ.
import { createRequire } from 'node:module';
import { boundAt, indexOfLargest, nameOf, placeOf, shareOf, unfitToCompare } from './comparison.js';
import type { Columns, Measured, Tolerance } from './comparison.js';
import { apart, brief, shareOfTolerance } from './words.js';

/** The chance that a solver off by more than its margin passes. */
const BETA = 0.01;
/** The chance that a right solver fails anywhere in the suite. */
export const SUITE_ALPHA = 0.001;

const require = createRequire(import.meta.url);

export function studentQuantile(probability: number, freedom: number): number {
  const quantile = require('@stdlib/stats-base-dists-t-quantile') as (p: number, v: number) => number;
  return quantile(probability, freedom);
}

/** The standard error of each row's mean, from `count` seeds. */
export interface Noise {
  standardError: Float64Array;
  count: number;
}

export function overSeeds(samples: readonly Float64Array[]): Noise & { mean: Float64Array } {
  const count = samples.length;
  // Measured from the first seed, so that a column equal in all seeds keeps its exact value.
  const mean = samples[0].map((first, row) =>
    Number.isFinite(first)
      ? first + samples.reduce((sum, sample) => sum + (sample[row] - first), 0) / count
      : first,
  );
  const standardError = mean.map((centre, row) =>
    Math.sqrt(samples.reduce((sum, sample) => sum + (sample[row] - centre) ** 2, 0) / (count - 1) / count),
  );
  return { mean, standardError, count };
}

/** The combined standard error of independent estimates, with Welch's degrees of freedom. */
function combined(noises: readonly Noise[], row: number): { se: number; freedom: number } {
  const variances = noises.map(({ standardError }) => standardError[row] ** 2);
  const total = variances.reduce((sum, variance) => sum + variance);
  if (total === 0 || noises.length === 1) return { se: Math.sqrt(total), freedom: noises[0].count - 1 };
  const inverse = noises.reduce(
    (sum, { count }, index) => sum + (variances[index] / total) ** 2 / (count - 1),
    0,
  );
  return { se: Math.sqrt(total), freedom: 1 / inverse };
}

function memoisedQuantile(probability: number): (freedom: number) => number {
  const known = new Map<number, number>();
  return (freedom) => {
    if (!known.has(freedom)) known.set(freedom, studentQuantile(probability, freedom));
    return known.get(freedom) ?? NaN;
  };
}

/** `noises` are those of the solver, the reference, or both. `alpha` is this column's share of false alarms. */
export function equivalence(
  columns: Columns,
  tolerance: Tolerance,
  noises: readonly Noise[],
  alpha: number,
): Measured {
  const unfit = unfitToCompare(columns);
  if (unfit) return unfit;
  const { got, expected } = columns;
  const [toPass, toFail] = [1 - BETA, 1 - alpha / (2 * got.length)].map(memoisedQuantile);
  const rows = Array.from(got, (mean, row) => {
    const { se, freedom } = combined(noises, row);
    const [distance, margin] = [Math.abs(mean - expected[row]), boundAt(expected[row], tolerance)];
    const halfWidth = toPass(freedom) * se;
    return { se, margin, halfWidth, atMost: distance + halfWidth, atLeast: distance - toFail(freedom) * se };
  });
  const interval = Float64Array.from(rows, ({ halfWidth }) => halfWidth);
  const shareAt = (row: number): number => shareOf(rows[row].atMost, rows[row].margin);
  const rejected = (row: number): boolean => rows[row].atLeast > rows[row].margin;
  const fails = rows.some((_, row) => rejected(row));
  const worstRow = indexOfLargest(rows.length, (row) => (fails && !rejected(row) ? -1 : shareAt(row)));
  const measured = { share: shareAt(worstRow), worstRow, interval };
  if (rows.every(({ atMost, margin }) => atMost <= margin)) {
    return {
      ...measured,
      verdict: 'pass',
      summary: `${nameOf(columns)} with its 99 % confidence bound uses ${shareOfTolerance(measured.share)}`,
    };
  }
  const { se, margin } = rows[worstRow];
  const [ours, theirs] = apart(got[worstRow], expected[worstRow]);
  const found = `${nameOf(columns)} is ${ours} ± ${brief(se, 2)} at ${placeOf(columns, worstRow)} where the reference has ${theirs} ± ${brief(margin, 2)}`;
  if (fails) return { ...measured, verdict: 'fail', summary: found };
  const factor = ((8 * se) / margin) ** 2;
  const advice =
    factor > 1
      ? `${brief(Math.ceil(factor))} times the particles or seeds would bring the standard error to an eighth of the tolerance`
      : 'the bias is close to the tolerance, so refine the solver';
  return { ...measured, verdict: 'inconclusive', summary: `${found}; ${advice}` };
}
