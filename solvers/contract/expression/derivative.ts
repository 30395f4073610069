import { add, call, divide, isNumber, multiply, negate, number, power, subtract } from './algebra.js';
import { asTree } from './parse.js';
import type { Expression, FunctionName, Tree } from './tree.js';

const [ZERO, ONE, TWO] = [0, 1, 2].map(number);
const square = (u: Tree): Tree => power(u, TWO);
const erfSlope = (u: Tree): Tree => multiply(number(2 / Math.sqrt(Math.PI)), call('exp', negate(square(u))));
const asinSlope = (u: Tree): Tree => divide(ONE, call('sqrt', subtract(ONE, square(u))));

/** The language has no digamma: ψ(u) = ψ(u + 24) − Σ 1/(u + k), then Stirling's series. Good to 1e-13 for u > −8. */
function digamma(u: Tree): Tree {
  const shift = 24;
  const w = add(u, number(shift));
  const stirling = [-1 / 12, 1 / 120, -1 / 252, 1 / 240, -1 / 132].map((coefficient, k) =>
    multiply(number(coefficient), power(w, number(-2 * (k + 1)))),
  );
  const recurrence = Array.from({ length: shift }, (_, k) => divide(ONE, add(u, number(k))));
  return subtract(add(call('log', w), divide(number(-0.5), w), ...stirling), add(...recurrence));
}

/** The partial derivatives of each function in its arguments. Jumps contribute nothing. */
const PARTIALS: Record<FunctionName, (u: Tree, v: Tree) => Tree[]> = {
  sin: (u) => [call('cos', u)],
  cos: (u) => [negate(call('sin', u))],
  tan: (u) => [add(ONE, square(call('tan', u)))],
  asin: (u) => [asinSlope(u)],
  acos: (u) => [negate(asinSlope(u))],
  atan: (u) => [divide(ONE, add(ONE, square(u)))],
  atan2: (u, v) => [v, negate(u)].map((top) => divide(top, add(square(u), square(v)))),
  sinh: (u) => [call('cosh', u)],
  cosh: (u) => [call('sinh', u)],
  tanh: (u) => [subtract(ONE, square(call('tanh', u)))],
  exp: (u) => [call('exp', u)],
  log: (u) => [divide(ONE, u)],
  sqrt: (u) => [divide(number(0.5), call('sqrt', u))],
  abs: (u) => [subtract(multiply(TWO, call('step', u)), ONE)],
  min: (u, v) => [call('step', subtract(v, u)), subtract(ONE, call('step', subtract(v, u)))],
  max: (u, v) => [call('step', subtract(u, v)), subtract(ONE, call('step', subtract(u, v)))],
  floor: () => [ZERO],
  mod: (u, v) => [ONE, negate(call('floor', divide(u, v)))],
  erf: (u) => [erfSlope(u)],
  erfc: (u) => [negate(erfSlope(u))],
  gamma: (u) => [multiply(call('gamma', u), digamma(u))],
  step: () => [ZERO],
};

/** The exact partial derivative in one variable. */
export function derivative(expression: Expression | Tree, variable: string): Tree {
  const tree = asTree(expression);
  const d = (inner: Tree): Tree => derivative(inner, variable);
  if (tree.type === 'number') return ZERO;
  if (tree.type === 'variable') return tree.name === variable ? ONE : ZERO;
  if (tree.type === 'negate') return negate(d(tree.operand));
  if (tree.type === 'call') {
    const partials = PARTIALS[tree.name](tree.args[0], tree.args[1]);
    return add(...tree.args.map((arg, index) => multiply(partials[index], d(arg))));
  }
  const { left: u, right: v } = tree;
  const [du, dv] = [d(u), d(v)];
  switch (tree.operator) {
    case '+':
      return add(du, dv);
    case '-':
      return subtract(du, dv);
    case '*':
      return add(multiply(du, v), multiply(u, dv));
    case '/':
      return subtract(divide(du, v), divide(multiply(u, dv), square(v)));
    case '^': {
      const inBase = multiply(v, power(u, subtract(v, ONE)), du);
      return isNumber(dv, 0) ? inBase : add(inBase, multiply(tree, call('log', u), dv));
    }
  }
}
