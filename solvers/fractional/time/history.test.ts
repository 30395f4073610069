import gamma from '@stdlib/math-base-special-gamma';
import { expect, test } from 'vitest';
import { largestGap, solveWave } from '../testing/solving.js';
import { kernelExponentials } from './exponential-history.js';

test.each([0.01, 0.05, 0.5, 0.99, 0.9999])(
  'the exponentials give the kernel of order %d to twice the tolerance',
  (order) => {
    for (const tolerance of [1e-4, 1e-9, 1e-12]) {
      const terms = kernelExponentials(order, 3e-6, 3, tolerance);
      for (let t = 3e-6; t <= 6; t *= 1.13) {
        const sum = terms.reduce((total, { rate, weight }) => total + weight * Math.exp(-rate * t), 0);
        expect(Math.abs(sum * t ** order * gamma(1 - order) - 1)).toBeLessThan(2 * tolerance);
      }
    }
  },
);

test('the histories agree on a mesh whose first step is 1e-32', async () => {
  const [direct, fast] = await Promise.all(
    ['direct', 'exponentials'].map((history) =>
      solveWave({ order: 0.1 }, { steps: 100, grading: 16, history }),
    ),
  );
  expect(largestGap(direct.field.c, fast.field.c)).toBeLessThan(1e-8);
});

test('asked times do not alter the mesh, and keep their order', async () => {
  const at = async (t) => (await solveWave({ ask: { probe: { t, x: [0.25] } } }, { steps: 4 })).probe.c;
  const [end, between, start, first] = await at([1, 0.0625, 0, 0.25]);
  expect([end, start]).toEqual([(await at([1]))[0], 1]);
  expect(between).toBeCloseTo(0.75 * start + 0.25 * first, 14);
});

test('steps double only after a small change, and never from a state of zero', async () => {
  const settings = { adaptive: { delta: 0.01, dtMin: 1 / 64, dtMax: 1 / 4 } };
  const steps = async (initial, t = 1) =>
    (await solveWave({ initial, ask: { moments: { t: [t] }, summary: {} } }, settings)).summary.steps[0];
  expect([await steps(1), await steps(0), await steps(1, 0)]).toEqual([8, 64, 0]);
});
