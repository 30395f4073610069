// Tree builders that fold numbers, zeros and ones, so that derivatives stay short.
import type { FunctionName, Operator, Tree } from './tree.js';

export const number = (value: number): Tree => ({ type: 'number', value });
export const variable = (name: string): Tree => ({ type: 'variable', name });
export const call = (name: FunctionName, ...args: Tree[]): Tree => ({ type: 'call', name, args });
export const isNumber = (tree: Tree, value: number): boolean =>
  tree.type === 'number' && tree.value === value;

function binary(operator: Operator, left: Tree, right: Tree, fold: (a: number, b: number) => number): Tree {
  const folded = left.type === 'number' && right.type === 'number' ? fold(left.value, right.value) : NaN;
  return Number.isFinite(folded) ? number(folded) : { type: 'binary', operator, left, right };
}

export function negate(operand: Tree): Tree {
  if (operand.type === 'number') return number(0 - operand.value);
  return operand.type === 'negate' ? operand.operand : { type: 'negate', operand };
}

export function add(...terms: Tree[]): Tree {
  return terms.reduce((sum, term) => {
    if (isNumber(sum, 0)) return term;
    return isNumber(term, 0) ? sum : binary('+', sum, term, (a, b) => a + b);
  }, number(0));
}

export function subtract(left: Tree, right: Tree): Tree {
  if (isNumber(right, 0)) return left;
  return isNumber(left, 0) ? negate(right) : binary('-', left, right, (a, b) => a - b);
}

export function multiply(...factors: Tree[]): Tree {
  return factors.reduce((product, factor) => {
    if (isNumber(product, 0) || isNumber(factor, 1)) return product;
    if (isNumber(factor, 0) || isNumber(product, 1)) return factor;
    return binary('*', product, factor, (a, b) => a * b);
  }, number(1));
}

export function divide(left: Tree, right: Tree): Tree {
  return isNumber(left, 0) || isNumber(right, 1) ? left : binary('/', left, right, (a, b) => a / b);
}

export function power(base: Tree, exponent: Tree): Tree {
  if (isNumber(exponent, 0)) return number(1);
  return isNumber(exponent, 1) ? base : binary('^', base, exponent, Math.pow);
}

const BUILDERS = { '+': add, '-': subtract, '*': multiply, '/': divide, '^': power };
const AT_ZERO: Partial<Record<FunctionName, number>> = { sin: 0, cos: 1, exp: 1, tanh: 0 };

/** Folds what a substitution has made constant. */
export function simplify(tree: Tree): Tree {
  if (tree.type === 'negate') return negate(simplify(tree.operand));
  if (tree.type === 'binary') return BUILDERS[tree.operator](simplify(tree.left), simplify(tree.right));
  if (tree.type !== 'call') return tree;
  const args = tree.args.map(simplify);
  const known = isNumber(args[0], 0) ? AT_ZERO[tree.name] : undefined;
  return known === undefined ? call(tree.name, ...args) : number(known);
}
