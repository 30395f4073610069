import type { Expression, Tree } from './tree.js';

const PRECEDENCE = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };
const [SIGNED, ATOM] = [1.5, 5];

function precedenceOf(tree: Tree): number {
  if (tree.type === 'binary') return PRECEDENCE[tree.operator];
  return tree.type === 'negate' || (tree.type === 'number' && tree.value < 0) ? SIGNED : ATOM;
}

/** Infix text that parses back to the same operations in the same order. */
export function print(tree: Tree): string {
  const wrapped = (inner: Tree, atLeast: number): string =>
    precedenceOf(inner) >= atLeast ? print(inner) : `(${print(inner)})`;
  switch (tree.type) {
    case 'number':
      return tree.value === Math.PI ? 'pi' : String(tree.value);
    case 'variable':
      return tree.name;
    case 'negate':
      return `-${wrapped(tree.operand, PRECEDENCE['^'])}`;
    case 'call':
      return `${tree.name}(${tree.args.map(print).join(', ')})`;
    case 'binary': {
      const own = PRECEDENCE[tree.operator];
      const operator = own === 1 ? ` ${tree.operator} ` : tree.operator;
      return wrapped(tree.left, tree.operator === '^' ? ATOM : own) + operator + wrapped(tree.right, own + 1);
    }
  }
}

/** A tree as it is written in a problem. */
export function toExpression(tree: Tree): Expression {
  return tree.type === 'number' ? tree.value : print(tree);
}
