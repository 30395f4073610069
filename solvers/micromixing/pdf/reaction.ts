// A + B → P. Mixing and reaction both keep b − a = B₀ − (A₀ + B₀)ξ, so particles need not carry b.
// At a finite rate k the exact step is a −= ab/(a + 1/f), f = (1 − exp(−k(b−a)Δt))/(b−a).
import type { Ensemble } from './ensemble.js';
import type { PdfProblem } from './settings.js';
import type { Substep } from './transport.js';

/** x/(1 − exp(−x)). Its Bernoulli series is exact to round-off for small x, and much quicker. */
function bernoulli(x: number): number {
  const s = x * x;
  if (s > 0.1) return -x / Math.expm1(-x);
  return 1 + x / 2 + s * (1 / 12 - s * (1 / 720 - s * (1 / 30240 - s * (1 / 1209600 - s / 47900160))));
}

/** `exposure` is kΔt. */
function reactCell(xi: Float64Array, a: Float64Array, feedA: number, feedB: number, exposure: number): void {
  for (let index = 0; index < xi.length; index++) {
    const excess = feedB - (feedA + feedB) * xi[index];
    const product = a[index] * (a[index] + excess);
    if (product > 0) a[index] -= (product * exposure) / (a[index] * exposure + bernoulli(excess * exposure));
  }
}

/** In the jet, reaction is instantaneous: a follows from ξ, and nothing need be carried or stepped. */
export function startReacting(
  ensemble: Ensemble,
  problem: PdfProblem,
  inlet: Float64Array,
): (step: Substep) => void {
  if (problem.kind === 'jet-reactor') return () => {};
  const [feedA, feedB] = problem.feed;
  ensemble.add('a', (cell) => feedA * inlet[cell]);
  return ({ durations }) =>
    durations.forEach((duration, cell) =>
      reactCell(
        ensemble.inCell('xi', cell),
        ensemble.inCell('a', cell),
        feedA,
        feedB,
        problem.rateConstant * duration,
      ),
    );
}

export function reactants(
  ensemble: Ensemble,
  { feed: [feedA, feedB] }: PdfProblem,
): Record<'a' | 'b', Float64Array> {
  const excess = ensemble.columns.xi.map((xi) => feedB * (1 - xi) - feedA * xi);
  const a = ensemble.columns.a?.slice() ?? excess.map((acid) => Math.max(0, -acid));
  return { a, b: excess.map((acid, index) => acid + a[index]) };
}
