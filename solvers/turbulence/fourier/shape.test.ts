import { expect, it } from 'vitest';
import { fourierShape, maskOf } from './shape.js';

it('gives the other axes the next length that transforms', () => {
  const box = (...lengths) => lengths.map((length) => ({ low: 0, high: length }));
  expect(fourierShape(box(102.4, 12.8, 12.8), 256)).toEqual([256, 32, 32]);
  expect(fourierShape(box(1, 1.3, 0.01), 10)).toEqual([10, 16, 4]);
});

it('drops the modes that lie exactly on a mask', () => {
  expect(
    [
      [7, 3],
      [8, 0],
      [0, -4],
    ].map(maskOf([24, 12], 'two-thirds')),
  ).toEqual([true, false, false]);
  expect(
    [
      [8, 3],
      [11, 0],
      [8, -4],
      [12, 0],
    ].map(maskOf([24, 12], 'sphere')),
  ).toEqual([true, true, false, false]);
});
