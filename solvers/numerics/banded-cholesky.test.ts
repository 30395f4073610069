import { expect, test } from 'vitest';
import { bandIndex, factorCholesky, solveCholesky, symmetricBand } from './banded-cholesky.js';

test.each([
  [1, 0],
  [5, 0],
  [9, 1],
  [12, 2],
  [16, 3],
  [23, 4],
  [26, 4],
  [30, 7],
  [41, 13],
  [3, 6],
])('solves %i rows of half-bandwidth %i', (size, width) => {
  const entry = (i, j) =>
    i === j ? 2 * width + 1 + i : Math.abs(i - j) > width ? 0 : Math.sin(i * j + i + j);
  const matrix = symmetricBand(size, width);
  for (let row = 0; row < size; row++) {
    for (let column = Math.max(0, row - width); column <= row; column++)
      matrix.entries[bandIndex(matrix, row, column)] = entry(row, column);
  }
  const solution = Float64Array.from({ length: size }, (_, row) => Math.cos(row));
  const values = solution.map((_, row) =>
    solution.reduce((sum, x, column) => sum + entry(row, column) * x, 0),
  );
  solveCholesky(factorCholesky(matrix), values);
  values.forEach((value, row) => expect(value).toBeCloseTo(solution[row], 13));
});

test.each([[[0, 1, 2, 1]], [[0, 1, 0, NaN]]])('rejects the band %j', (entries) => {
  const matrix = symmetricBand(2, 1);
  matrix.entries.set(entries);
  expect(() => factorCholesky(matrix)).toThrow(/not positive definite.*row 1/);
});
