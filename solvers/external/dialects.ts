// Expressions as other languages spell them. Every literal is a float, so that 1/2 is never 0.
import { constantValue, print, type Tree } from '../contract/index.js';
import type { FunctionName } from '../contract/expression/tree.js';
import type { Dialect } from './entry.js';

interface Spelling {
  real(value: number): string;
  pi?: string;
  /** Missing where a power is the function `pow`. */
  power?: string;
  functions: Partial<Record<FunctionName, string | ((a: string, b: string) => string)>>;
}

function float(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `e${exponent}` : ''}`;
}

const SPELLINGS: Record<Exclude<Dialect, 'peclet'>, Spelling> = {
  python: { real: float, pi: 'pi', power: '**', functions: {} },
  c: {
    real: float,
    functions: {
      abs: 'fabs',
      min: 'fmin',
      max: 'fmax',
      gamma: 'tgamma',
      // fmod takes the sign of its first argument.
      mod: (a, b) => `((${a}) - (${b})*floor((${a})/(${b})))`,
      step: (a) => `((${a}) >= 0.0 ? 1.0 : 0.0)`,
    },
  },
  fortran: {
    // Without a d exponent a literal has single precision.
    real: (value) => (float(value).includes('e') ? float(value).replace('e', 'd') : `${float(value)}d0`),
    power: '**',
    functions: {
      mod: 'modulo',
      floor: (a) => `dble(floor(${a}, selected_int_kind(18)))`,
      step: (a) => `merge(1.0d0, 0.0d0, (${a}) >= 0.0d0)`,
    },
  },
  julia: {
    real: float,
    pi: 'pi',
    power: '^',
    functions: { atan2: 'atan', step: (a) => `ifelse((${a}) >= 0.0, 1.0, 0.0)` },
  },
};

const PRECEDENCE = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 3 };
const [SIGNED, ATOM] = [0, 4];

function precedenceOf(tree: Tree): number {
  if (tree.type === 'binary') return PRECEDENCE[tree.operator];
  return tree.type === 'negate' || (tree.type === 'number' && tree.value < 0) ? SIGNED : ATOM;
}

function spelled(tree: Tree, spelling: Spelling): string {
  const wrapped = (inner: Tree, atLeast = SIGNED): string =>
    precedenceOf(inner) >= atLeast ? spelled(inner, spelling) : `(${spelled(inner, spelling)})`;
  if (tree.type === 'number') return (tree.value === Math.PI && spelling.pi) || spelling.real(tree.value);
  if (tree.type === 'variable') return tree.name;
  if (tree.type === 'negate') return `-${wrapped(tree.operand, ATOM)}`;
  if (tree.type === 'call') {
    const args = tree.args.map((arg) => wrapped(arg));
    const name = spelling.functions[tree.name] ?? tree.name;
    return typeof name === 'string' ? `${name}(${args.join(', ')})` : name(args[0], args[1]);
  }
  const { operator, left, right } = tree;
  if (operator !== '^') {
    const own = PRECEDENCE[operator];
    return wrapped(left, own) + (own === 1 ? ` ${operator} ` : operator) + wrapped(right, own + 1);
  }
  if (!spelling.power) return `pow(${wrapped(left)}, ${wrapped(right)})`;
  // Fortran raises a negative base only to an integer.
  const whole = constantValue(right) ?? NaN;
  const isWhole = Number.isInteger(whole) && Math.abs(whole) < 2 ** 31;
  const exponent = isWhole ? (whole < 0 ? `(${whole})` : String(whole)) : wrapped(right, ATOM);
  return wrapped(left, ATOM) + spelling.power + exponent;
}

/** One line, whatever its length. */
export function spell(tree: Tree, dialect: Dialect): string {
  return dialect === 'peclet' ? print(tree) : spelled(tree, SPELLINGS[dialect]);
}

export function spellReal(value: number, dialect: Dialect): string {
  return dialect === 'peclet' ? String(value) : SPELLINGS[dialect].real(value);
}

const FORTRAN_FORMS = {
  free: { first: 60, others: 110, joint: ' &\n  ' },
  fixed: { first: 24, others: 50, joint: '\n     & ' },
};

/** Breaks Fortran text between tokens, with room for what stands before and after it in its statement. */
export function continued(text: string, form: keyof typeof FORTRAN_FORMS): string {
  const { first, others, joint } = FORTRAN_FORMS[form];
  const lines = [''];
  for (const token of text.match(/[\d.]+d[-+]?\d+|\w+|\*\*|>=|./g) ?? []) {
    if (lines[lines.length - 1].length + token.length > (lines.length === 1 ? first : others)) lines.push('');
    lines[lines.length - 1] += token;
  }
  return lines.join(joint);
}
