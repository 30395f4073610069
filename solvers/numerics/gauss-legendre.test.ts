import { expect, test } from 'vitest';
import { gaussLegendre, integrate } from './gauss-legendre.js';

test.each([1, 2, 5, 64, 128])('%i points integrate the highest degree that they should', (points) => {
  const rule = gaussLegendre(points);
  expect(integrate(rule, () => 1)).toBeCloseTo(1, 14);
  expect(integrate(rule, (x) => 2 * points * x ** (2 * points - 1))).toBeCloseTo(1, 12);
});

test('three points lie at 0 and ±√0.6 of the half width, ascending', () => {
  const { nodes, weights } = gaussLegendre(3, 1, 5);
  [-1, 0, 1].forEach((side, index) => expect(nodes[index]).toBeCloseTo(3 + 2 * side * Math.sqrt(0.6), 14));
  [10 / 9, 16 / 9, 10 / 9].forEach((weight, index) => expect(weights[index]).toBeCloseTo(weight, 14));
});
