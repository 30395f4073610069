import { expect, test } from 'vitest';
import { interpolate, interpolateRow, neighbours } from './interpolate.js';

const NODES = [0, 1, 3, 7];
const VALUES = [5, 1, 9, 1];

test.each([
  [-2, 5],
  [0, 5],
  [0.25, 4],
  [1, 1],
  [2.5, 7],
  [6, 3],
  [7, 1],
  [11, 1],
])('every form of interpolation at %s gives %s', (place, value) => {
  expect(interpolate(NODES, place, (index) => VALUES[index])).toBe(value);
  expect(interpolateRow(NODES, place, (index) => ({ c: VALUES[index] }))).toEqual({ c: value });
  expect(neighbours(NODES, place).reduce((sum, [index, weight]) => sum + weight * VALUES[index], 0)).toBe(
    value,
  );
});

test('a single node holds everywhere', () => {
  for (const place of [-1, 2, 5]) expect(neighbours([2], place)).toEqual([[0, 1]]);
});
