import { join } from 'node:path';
import { expect } from 'vitest';
import { rowAt, rowCount } from '../../../solvers/contract/index.js';
import { readStoredTable } from '../../tables/store.js';

/** Reads a folder's high-precision tables by name. A table with too few rows fails the test. */
export const storedRowsIn =
  (folder: string, fewest = 1) =>
  async (name: string) => {
    const { columns } = await readStoredTable(join(folder, `${name}.arrow`));
    expect(rowCount(columns)).toBeGreaterThanOrEqual(fewest);
    return Array.from({ length: rowCount(columns) }, (_, index) => rowAt(columns, index));
  };
