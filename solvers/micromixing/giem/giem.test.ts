import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runSolver } from '../../contract/index.js';
import { momentsOf } from '../moments.js';
import { betaCrossing } from './beta-crossing.js';
import { BetaLaw, logit } from './beta-law.js';
import giem from './index.js';
import { giemUpdate } from './update.js';

const share = fc.integer({ min: 0, max: 1000 }).map((count) => count / 1000);
const decades = (low, high) => share.map((part) => 10 ** (low + part * (high - low)));

test('an update keeps means, ranges and linear relations, and never raises the variance', () => {
  const nodes = fc.array(fc.tuple(share, share, share, decades(-2, 0)), { minLength: 1, maxLength: 20 });
  const holds = fc.property(nodes, (rows) => {
    const [first, second, theta, widths] = [0, 1, 2, 3].map((at) =>
      Float64Array.from(rows, (row) => row[at]),
    );
    const weights = widths.map((width) => width / widths.reduce((sum, each) => sum + each));
    const combined = first.map((value, node) => 1 + 2 * value - second[node]);
    const [before, least, most] = [momentsOf(first, weights), Math.min(...first), Math.max(...first)];
    for (const scalar of [first, second, combined]) giemUpdate(scalar, theta, weights);
    const after = momentsOf(first, weights);
    expect(after.mean).toBeCloseTo(before.mean, 12);
    expect(after.variance).toBeLessThan(before.variance + 1e-12);
    expect(first.every((value) => value > least - 1e-12 && value < most + 1e-12)).toBe(true);
    combined.forEach((value, node) => expect(value).toBeCloseTo(1 + 2 * first[node] - second[node], 12));
  });
  fc.assert(holds, { seed: 1 });
});

test.each([0.001, 0.3, 0.6, 0.999])('the beta law has its closed forms at ξ = %d', (xi) => {
  const below = (a, b) => Math.exp(new BetaLaw(a, b).logBelow(logit(xi)));
  expect(below(0.5, 0.5)).toBeCloseTo((2 / Math.PI) * Math.asin(Math.sqrt(xi)), 13);
  expect(below(1e-7, 1)).toBeCloseTo(xi ** 1e-7, 13);
  expect(below(1, 40)).toBeCloseTo(1 - (1 - xi) ** 40, 13);
  expect(below(2, 3)).toBeCloseTo(xi ** 2 * (6 - 8 * xi + 3 * xi ** 2), 13);
});

test('quantiles invert it from any guess, for means from 1e-5 to 1 − 1e-5 and shapes from two spikes to a Gaussian', () => {
  const holds = fc.property(
    decades(-5, 5),
    decades(-9, 6),
    decades(-12, -0.302),
    share,
    (odds, size, below, guess) => {
      const law = new BetaLaw((size * odds) / (1 + odds), size / (1 + odds));
      expect(law.logBelow(law.quantile(Math.log(below), 60 * guess - 30, 1e-4))).toBeCloseTo(
        Math.log(below),
        6,
      );
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 1000 });
});

test('no probability passes the crossing', () => {
  const holds = fc.property(decades(-3, -0.001), decades(-5, -0.001), (mean, left) => {
    const [wide, narrow] = [1, 0.9].map((part) => BetaLaw.withMoments(mean, part * left * mean * (1 - mean)));
    const z = logit(betaCrossing(wide, narrow));
    expect(narrow.logBelow(z)).toBeCloseTo(wide.logBelow(z), 7);
  });
  fc.assert(holds, { seed: 1 });
});

test.each(['bmc', 'amc', 'iem'])('%s goes from the first instant to a uniform fluid', async (mixing) => {
  const ask = { moments: { t: [0, 1e-14, 1, 1000] } };
  const { moments } = await runSolver(giem, { kind: 'homogeneous-mixing', mean: 0.01, ask }, { mixing });
  expect(Object.values(moments).every((column) => column.every(Number.isFinite))).toBe(true);
  expect(moments.variance[1]).toBeCloseTo(0.0099, 8);
  expect(moments.variance[3]).toBeLessThan(1e-30);
  expect(moments.mean[3]).toBeCloseTo(0.01, 12);
});

test.each(['bmc', 'amc'])('the conditional dissipation of %s averages to 1', async (mixing) => {
  const x = Array.from({ length: 400 }, (_, node) => (node + 0.5) / 400);
  const problem = { kind: 'homogeneous-mixing', mean: 0.3, ask: { conditional: { t: [1.5, 4], x } } };
  const { pdf, dissipation } = (await runSolver(giem, problem, { mixing })).conditional;
  expect(pdf.reduce((sum, density, row) => sum + (density * dissipation[row]) / 400, 0)).toBeCloseTo(2, 6);
});

test('far in the tails of a nearly uniform fluid, BMC’s conditional means reach their limits', async () => {
  // As v → 0, F → exp(−μ(1−μ)K/v), with K the relative entropy of μ and ξ; the dissipation is then 2K/(μ(1−μ)K′²).
  const x = [1e-20, 1e-6, 0.1, 0.999];
  const problem = { kind: 'homogeneous-mixing', mean: 0.5, ask: { conditional: { t: [8], x } } };
  const { dissipation } = (await runSolver(giem, problem)).conditional;
  x.forEach((xi, row) => {
    const [entropy, slope] = [-Math.log(4 * xi * (1 - xi)) / 2, (xi - 0.5) / (xi * (1 - xi))];
    expect(dissipation[row] / ((2 * entropy) / (0.25 * slope ** 2))).toBeCloseTo(1, 4);
  });
});
