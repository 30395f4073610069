import { expect } from 'vitest';
import { runSolver } from '../../contract/index.js';

/** Solves a periodic wave on [0, 1], with some keys of the problem replaced. */
export const solving =
  (solver, base = {}) =>
  (changes = {}, settings = {}) => {
    const wave = {
      kind: 'transport',
      domain: { x: [0, 1] },
      velocity: [1],
      initial: 'sin(2*pi*x)',
      boundaries: { x: 'periodic' },
      ask: { field: { t: [0.25] } },
    };
    return runSolver(solver, { ...wave, ...base, ...changes }, settings);
  };

export function expectClose(got, wanted, tolerance = 1e-12) {
  expect(got.length).toBe(wanted.length);
  expect(Math.max(...Array.from(got, (value: number, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(
    tolerance,
  );
}
