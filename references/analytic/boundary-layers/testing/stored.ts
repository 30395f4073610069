import { join } from 'node:path';
import { expect } from 'vitest';
import { rowAt, rowCount } from '../../../../solvers/contract/index.js';
import openChannel from '../../../../solvers/contract/kinds/open-channel.js';
import { readStoredTable } from '../../../tables/store.js';

export async function storedRows(name: string) {
  const { columns } = await readStoredTable(join(import.meta.dirname, '..', `${name}.arrow`));
  expect(rowCount(columns)).toBeGreaterThan(0);
  return Array.from({ length: rowCount(columns) }, (_, index) => rowAt(columns, index));
}

/** A valid problem that asks for the Sherwood numbers at `x`. */
export function channel(keys: object, x = 1e-4) {
  return openChannel.read({ kind: 'open-channel', height: 1, ask: { sherwood: { x: [x] } }, ...keys });
}

export function expectClose(got: number, expected: number, rtol: number, atol = 0) {
  expect(Math.abs(got - expected), `${got} against ${expected}`).toBeLessThanOrEqual(
    atol + rtol * Math.abs(expected),
  );
}
