import { expect, test } from 'vitest';
import { compile, parse } from '../solvers/contract/index.js';
import { caputoDerivative } from './caputo-derivative.js';

const halfDerivative = (text, x, t) => compile(caputoDerivative(parse(text), 0.5))(x, 0, 0, t);
const ROOT_PI = Math.sqrt(Math.PI);

// At x = 3 and t = 4, from D^½ √t = √π/2, D^½ t = 2√(t/π) and D^½ t² = 8t^1.5/(3√π).
test.each([
  ['sin(x) + 2', 0],
  ['x*sqrt(t)', 1.5 * ROOT_PI],
  ['(4*t)^(1/2)', ROOT_PI],
  ['1 - t/x', -4 / (3 * ROOT_PI)],
  ['-(x + t)^2', -(24 + 64 / 3) / ROOT_PI],
  ['(t^0.1*t^0.2*t^1.2 + t^2.5)/sqrt(t)', (4 + 64 / 3) / ROOT_PI],
])('the half derivative of %s', (text, wanted) => {
  expect(halfDerivative(text, 3, 4)).toBeCloseTo(wanted, 12);
});

test('the derivative of t^order is finite at t = 0', () => {
  expect(compile(caputoDerivative(parse('t^0.1*t^0.2'), 0.3))(0, 0, 0, 0)).toBeCloseTo(0.897470696306277, 13);
});

test.each(['exp(-t)', 'sin(x - t)', '1/(1 + t)', '(1 + t)^0.5', 't^x', '2^t'])('%s is rejected', (text) => {
  expect(() => caputoDerivative(parse(text), 0.5)).toThrow('sum of powers of t');
});

test('a negative power is rejected', () => {
  expect(() => caputoDerivative(parse('x/t'), 0.5)).toThrow('infinite at t = 0');
});
