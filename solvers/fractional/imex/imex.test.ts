import { expect, test } from 'vitest';
import { largestGap, solveWave } from '../testing/solving.js';

const SQUARE = { domain: { x: [0, 1], y: [0, 1] }, initial: 'sin(2*pi*x)*cos(2*pi*y)' };

test('a wide matrix that changes at every step is solved to round-off', async () => {
  const problem = { ...SQUARE, diffusivity: '0.01*(1 + t*x)', boundaries: { x: 'periodic', y: 'periodic' } };
  const [iterated, swept] = await Promise.all(
    ['direct', 'gauss-seidel'].map((linearSolver) =>
      solveWave(problem, { resolution: 24, steps: 8, linearSolver }),
    ),
  );
  expect(largestGap(iterated.field.c, swept.field.c)).toBeLessThan(1e-11);
});

test('a Robin side holds its value where b = 0, from t = 0 on, and a value wins a corner', async () => {
  const partly = { robin: { a: 2, b: 'step(y - 0.6)', g: 6 } };
  const boundaries = { x: [partly, 'outflow'], y: [{ gradient: 0 }, { value: 5 }] };
  const { c } = (
    await solveWave({ ...SQUARE, boundaries, ask: { probe: { t: [0, 1], x: [0], y: [0, 0.5, 0.75, 1] } } })
  ).probe;
  expect([c[0], c[1], c[2], c[3], c[4], c[5], c[7]]).toEqual([3, 3, 0, 5, 3, 3, 5]);
});

test('the probe is exact for cubics, up to the walls', async () => {
  const walls = ['outflow', 'outflow'];
  const ask = { probe: { t: [0], x: [0.01, 0.47, 0.99], y: [0.03, 1] } };
  const { x, y, c } = (
    await solveWave({ ...SQUARE, initial: 'x^3*(1 + y^3)', boundaries: { x: walls, y: walls }, ask })
  ).probe;
  expect(
    largestGap(
      c,
      x.map((at, row) => at ** 3 * (1 + y[row] ** 3)),
    ),
  ).toBeLessThan(1e-14);
});

test('a source that is infinite at t = 0 is taken under implicit coupling', async () => {
  const problem = { initial: 0, source: 'gamma(1.3)/gamma(0.8)*t^(-0.2)' };
  expect((await solveWave(problem, { coupling: 'implicit', grading: 4, steps: 200 })).field.c[0]).toBeCloseTo(
    1,
    2,
  );
});

test('a side that starts to hold its value in mid-run is solved alike by both linear solvers', async () => {
  const boundaries = {
    x: [{ robin: { a: 2, b: 'step(0.5 - t)', g: 6 } }, { robin: { a: 1, b: 'step(t - 0.3)', g: 1 } }],
  };
  const [factored, swept] = await Promise.all(
    ['direct', 'gauss-seidel'].map((linearSolver) => solveWave({ boundaries }, { linearSolver })),
  );
  expect(factored.field.c[0]).toBe(3);
  expect(largestGap(factored.field.c, swept.field.c)).toBeLessThan(1e-9);
});
