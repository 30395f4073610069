import { expect, it } from 'vitest';
import { expectClose, solving } from '../testing/solving.js';
import threeLevel from './index.js';

const solve = solving(threeLevel);
const exact = { value: 'sin(2*pi*(x-t))' };

it('marches all nine coefficients as the matrix form states them', async () => {
  const coefficients = {
    alpha: 3,
    beta: -1,
    gamma: 0.5,
    delta: 0.7,
    epsilon: -2,
    zeta: 0.4,
    eta: -0.3,
    theta: 0.9,
    vartheta: 0.2,
  };
  const { matrix } = await solve(
    { boundaries: { x: [exact, exact] }, ask: { matrix: { t: [0.5] } } },
    { scheme: 'custom', coefficients, resolution: 12 },
  );
  expect(matrix.residual[0] / matrix.f3[0]).toBeLessThan(1e-13);
});

it('solves a periodic level that has no diagonal', async () => {
  // ζ·c_{i+1}⁺ = c_i moves the wave by one node a step.
  const { x, c } = (
    await solve({}, { scheme: 'custom', coefficients: { zeta: 1, beta: -1 }, resolution: 12, courant: 1 })
  ).field;
  expectClose(
    c,
    x.map((each) => Math.sin(2 * Math.PI * (each - 0.25))),
  );
});

it('interpolates between levels, and keeps the asked order of times', async () => {
  const { probe } = await solve(
    { ask: { probe: { t: [0.25, 0.1875, 0.125, 0], x: [0.25] } } },
    { resolution: 8, courant: 1 },
  );
  expectClose(probe.c, [0, Math.SQRT1_2 / 2, Math.SQRT1_2, 1]);
});

it('wraps the exact solution of a profile that is not periodic', async () =>
  expectClose(
    (await solve({ initial: 'x', ask: { error: { t: [0.5] } } }, { resolution: 8, courant: 1 })).error.l2,
    [0],
  ));
