import { expect, test } from 'vitest';
import { richardson } from './richardson.js';

const sizes = (cells) => cells.map((count) => count ** -0.5);

// Table 1 of Celik et al. (2008), and NASA's "Examining Spatial (Grid) Convergence".
test.each([
  [sizes([18000, 8000, 4500]), [6.063, 5.972, 5.863], 'monotone', 1.533969, 6.168496, 2.174987],
  [sizes([18000, 4500, 980]), [10.788, 10.725, 10.605], 'monotone', 0.751901, 10.880104, 1.067204],
  [sizes([18000, 4500, 980]), [6.0042, 5.9624, 6.0909], 'oscillatory', 1.507692, 6.026874, 0.472038],
  [[1, 2, 4], [0.9705, 0.96854, 0.96178], 'monotone', 1.78617, 0.9713, 0.103083],
])('published example %#', (h, values, behaviour, order, extrapolated, percent) => {
  expect(richardson(h, values)).toMatchObject({
    behaviour,
    order: expect.closeTo(order, 5),
    extrapolated: expect.closeTo(extrapolated, 5),
    gci: expect.closeTo(percent / 100, 7),
  });
});

test('diverging values get no order', () => {
  expect(richardson([1, 2, 4], [1, 1.1, 1.15])).toMatchObject({
    behaviour: 'divergent',
    order: NaN,
    gci: NaN,
  });
});

test('very uneven ratios do not upset the order', () => {
  const h = [1, 1.1, 3.3];
  expect(
    richardson(
      h,
      h.map((each) => 1 + 0.1 * each ** 2),
    ).order,
  ).toBeCloseTo(2, 9);
});

test('differences within round-off decide nothing', () => {
  expect(richardson([1, 2, 4], [1, 1, 1]).behaviour).toBe('converged');
  expect(richardson([1, 2, 4], [1, 1, 1.1]).behaviour).toBe('undetermined');
});

test('an order above the formal one does not shrink the GCI', () => {
  expect(richardson([1, 2, 4], [1.001, 1.016, 1.256], { cap: 2 }).uncertainty).toBeCloseTo(
    (1.25 * 0.015) / 3,
    12,
  );
});
