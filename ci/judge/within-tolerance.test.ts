import { expect, test } from 'vitest';
import { withinTolerance } from './within-tolerance.js';

const judge = (got, expected, tolerance) =>
  withinTolerance(
    {
      table: 'probe',
      column: 'c',
      coordinates: {},
      got: Float64Array.from(got),
      expected: Float64Array.from(expected),
    },
    tolerance,
  );

test.each([
  ['NaN against NaN', [NaN], [NaN], 'fail'],
  ['infinity against a number', [Infinity], [3.5], 'fail'],
  ['infinity against infinity', [Infinity], [Infinity], 'fail'],
  ['a number against NaN', [1], [NaN], 'error'],
  ['no rows', [], [], 'fail'],
  ['fewer rows', [1], [1, 1], 'fail'],
])('%s never passes', (_, got, expected, verdict) => {
  for (const norm of [undefined, 'L2'])
    expect(judge(got, expected, { rtol: 10, atol: 10, norm }).verdict).toBe(verdict);
});

test('the bound grows with the reference alone, and has no hidden atol', () => {
  expect(judge([1], [2], { rtol: 0.5 }).verdict).toBe('pass');
  expect(judge([2], [1], { rtol: 0.5 }).verdict).toBe('fail');
  expect(judge([1e-300], [0], { rtol: 0.5 }).verdict).toBe('fail');
});

test('the worst row is the one that uses most of its tolerance', () => {
  expect(judge([101, 1.05], [100, 1], { rtol: 0.1 })).toMatchObject({
    worstRow: 1,
    share: expect.closeTo(0.5),
  });
});

test('a relative norm of a zero reference is an error', () =>
  expect(judge([0], [0], { rtol: 1, norm: 'L2' }).verdict).toBe('error'));
