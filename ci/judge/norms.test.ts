import { expect, test } from 'vitest';
import { normsOf } from './norms.js';

test('norms are weighted means', () => {
  const { L1, L2, Linf } = normsOf([1, -2, 0.5], [1, 1, 2]);
  expect([L1, Linf]).toEqual([1, 2]);
  expect(L2).toBeCloseTo(1.172604, 6);
});

test('squares neither overflow nor underflow', () => {
  for (const size of [1e200, 1e-200]) expect(normsOf([size, -size]).L2).toBe(size);
});

test('a NaN anywhere, or no rows, leaves no norm', () => {
  for (const values of [[NaN, 1], [1, NaN, 5], []])
    expect(normsOf(values)).toEqual({ L1: NaN, L2: NaN, Linf: NaN });
});
