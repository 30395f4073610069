// The Caputo derivative of a sum of powers of t:   D^α t^p = Γ(p+1)/Γ(p+1−α) · t^(p−α) for p > 0, and 0 for p = 0.
import gamma from '@stdlib/math-base-special-gamma';
import {
  algebra,
  constantValue,
  dependsOn,
  InputError,
  print,
  type Tree,
} from '../solvers/contract/index.js';

const { add, multiply, negate, number, power, variable } = algebra;

const LARGEST_POWER_OF_A_SUM = 12;

/** Each exponent of t, with its coefficient. */
type Powers = [exponent: number, coefficient: Tree][];

/** So that 0.1 + 0.2 and 0.3 are one exponent. */
const rounded = (exponent: number): number => Number(exponent.toFixed(14));

function collected(terms: Powers): Powers {
  const sums = new Map<number, Tree>();
  for (const [exponent, coefficient] of terms)
    sums.set(rounded(exponent), add(sums.get(rounded(exponent)) ?? number(0), coefficient));
  return [...sums];
}

const negated = (terms: Powers): Powers =>
  terms.map(([exponent, coefficient]) => [exponent, negate(coefficient)]);

function product(left: Powers, right: Powers): Powers {
  return collected(left.flatMap(([p, a]): Powers => right.map(([q, b]) => [p + q, multiply(a, b)])));
}

function reject(part: Tree): never {
  throw new InputError(
    `below order 1 a manufactured solution must be a sum of powers of t, such as (1 + t^1.5)*sin(x); ${print(part)} is not`,
  );
}

function raised(base: Powers, exponent: number | undefined, whole: Tree): Powers {
  if (exponent === undefined) reject(whole);
  if (base.length === 1) return [[base[0][0] * exponent, power(base[0][1], number(exponent))]];
  if (!Number.isInteger(exponent) || exponent < 0 || exponent > LARGEST_POWER_OF_A_SUM) reject(whole);
  return Array.from({ length: exponent }, () => base).reduce(product, [[0, number(1)]]);
}

function powersOfTime(tree: Tree): Powers {
  if (tree.type === 'number' || !dependsOn(tree, 't')) return [[0, tree]];
  if (tree.type === 'variable') return [[1, number(1)]];
  if (tree.type === 'negate') return negated(powersOfTime(tree.operand));
  if (tree.type === 'call')
    return tree.name === 'sqrt' ? raised(powersOfTime(tree.args[0]), 0.5, tree) : reject(tree);
  const left = powersOfTime(tree.left);
  if (tree.operator === '^') return raised(left, constantValue(tree.right), tree);
  const right = powersOfTime(tree.right);
  if (tree.operator === '*') return product(left, right);
  if (tree.operator === '/') return product(left, raised(right, -1, tree));
  return collected([...left, ...(tree.operator === '+' ? right : negated(right))]);
}

export function caputoDerivative(tree: Tree, order: number): Tree {
  const terms = powersOfTime(tree).filter(([exponent]) => exponent !== 0);
  return add(
    ...terms.map(([exponent, coefficient]) => {
      if (exponent < 0)
        throw new InputError(`t^${exponent} is infinite at t = 0, and has no Caputo derivative`);
      const factor = gamma(exponent + 1) / gamma(exponent + 1 - order);
      return multiply(number(factor), power(variable('t'), number(rounded(exponent - order))), coefficient);
    }),
  );
}
