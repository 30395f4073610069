import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { rowAt, rowCount } from '../../../../solvers/contract/index.js';
import { readStoredTable } from '../../../tables/store.js';

/** Compares a limit's `probe` with every row of a stored high-precision table. */
export async function expectStoredValues(truth, file: URL, tolerance = 1e-13) {
  const { columns } = await readStoredTable(fileURLToPath(file));
  expect(rowCount(columns)).toBeGreaterThan(5);
  for (let row = 0; row < rowCount(columns); row++) {
    const { c, ...point } = rowAt(columns, row);
    expect(Math.abs(truth.probe(point, row).c - c), JSON.stringify(point)).toBeLessThanOrEqual(tolerance);
  }
}
