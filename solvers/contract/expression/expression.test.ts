import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, derivative, parse, print } from './index.js';
import { FUNCTION_ARITY } from './tree.js';

test.each([
  ['-2^2', -4],
  ['2^-1', 0.5],
  ['2^3^2', 512],
  ['(-2)^3', -8],
  ['1/2*4', 2],
  ['1 - 2 - 3', -4],
  ['mod(-1, 3)', 2],
  ['mod(1, -3)', -2],
  ['step(0) + step(-1e-300)', 1],
  ['min(3, 1, 2)', 1],
  ['gamma(5) + erf(0) + erfc(0)', 25],
  ['step(0/0)', NaN],
])('%s is %d', (text, value) => expect(compile(text)()).toBe(value));

test.each([
  ['process.exit(1)', 'not a single'],
  ['constructor(1)', 'unknown function'],
  ['x; y', 'not allowed'],
  ['x**2', 'write a power as ^'],
  ['2 x', 'operator is missing'],
  ['atan2(1)', 'takes 2'],
  ['w', 'unknown variable'],
  ['', 'empty'],
  ['1e999', 'not a finite'],
])('%j is rejected', (text, words) => expect(() => compile(text)).toThrow(words));

test('depth and length have stated limits', () => {
  expect(() => parse(`${'('.repeat(5000)}1${')'.repeat(5000)}`)).toThrow('400 operations deep');
  expect(() => parse('1+'.repeat(5000) + '1')).toThrow('400 operations deep');
  expect(() => parse('1'.repeat(100_001))).toThrow('the limit is 100000');
});

const calls = Object.entries(FUNCTION_ARITY).map(
  ([name, arity]) => `${name}(0.3*x + 0.2${arity === 2 ? ', x^2' : ''})`,
);

test.each([...calls, 'x^x', '2^x', 'x/(1 + x)', '-x^3'])(
  'the derivative of %s matches a difference quotient',
  (text) => {
    const [f, x, h] = [compile(text), 0.37, 1e-5];
    expect(compile(derivative(text, 'x'))(x)).toBeCloseTo((f(x + h) - f(x - h)) / (2 * h), 6);
  },
);

test('printing keeps the operations and their order', () => {
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', '2', '0.5'),
      tie('text').map((inner) => `(-${inner})`),
      fc.tuple(tie('text'), fc.constantFrom(...'+-*/^'), tie('text')).map((parts) => `(${parts.join('')})`),
    ),
  }));
  fc.assert(
    fc.property(text, (written) => void expect(parse(print(parse(written)))).toEqual(parse(written))),
    { seed: 1 },
  );
});
