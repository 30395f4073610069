import { expect, test } from 'vitest';
import { compile } from '../solvers/contract/index.js';
import { manufacture } from './manufactured.js';

const PROBLEM = {
  kind: 'transport',
  domain: { x: [1, 2] },
  velocity: ['x'],
  diffusivity: 'x*t',
  reaction: '-c^2',
  boundaries: { x: [{ gradient: 0 }, { robin: { a: 2, b: 3, g: 0 } }] },
  ask: { field: { t: [1] } },
};

test('source, initial and boundary data agree with their closed forms', () => {
  const { source, initial, boundaries } = manufacture(PROBLEM, 'x^2*(1 + t)');
  const at = (expression, x, t) => compile(expression)(x, 0, 0, t);
  const [x, t] = [1.5, 0.5];
  expect(at(source, x, t)).toBeCloseTo(
    x ** 2 + 2 * x ** 2 * (1 + t) - 4 * x * t * (1 + t) + x ** 4 * (1 + t) ** 2,
    12,
  );
  expect(at(initial, x, 9)).toBe(2.25);
  expect(at(boundaries.x[0].gradient, 1, t)).toBe(-3);
  expect(at(boundaries.x[1].robin.g, 2, t)).toBe(2 * 6 + 3 * 6);
});

test('a solution that does not fit a periodic or outflow side is rejected', () => {
  expect(() => manufacture({ ...PROBLEM, boundaries: { x: 'periodic' } }, 'x')).toThrow('not periodic');
  expect(() => manufacture({ ...PROBLEM, boundaries: { x: [{ value: 0 }, 'outflow'] } }, 'x')).toThrow(
    'outflow',
  );
});
