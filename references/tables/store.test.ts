import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { afterAll, expect, test } from 'vitest';
import { readStoredTable, writeStoredTable } from './store.js';

const folder = mkdtempSync(join(tmpdir(), 'peclet-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const file = join(folder, 'table.arrow');
const TABLE = {
  columns: { x: Float64Array.of(0.1, -0, 5e-324), c: Float64Array.of(1 / 3, NaN, 1e308) },
  origin: 'published',
  citation: 'Lévêque (1928)',
  uncertainty: 1e-5,
  units: { x: 'µm' },
};

test('values and provenance survive, and a plain Arrow reader sees both', async () => {
  await writeStoredTable(file, TABLE);
  expect(await readStoredTable(file)).toEqual(TABLE);
  const plain = tableFromIPC(readFileSync(file));
  expect([plain.numRows, plain.schema.metadata.get('peclet.version')]).toEqual([3, '1']);
});

test('a file cut anywhere is named as damaged', async () => {
  await writeStoredTable(file, TABLE);
  const bytes = readFileSync(file);
  for (let length = 0; length < bytes.length; length += 37) {
    writeFileSync(file, bytes.subarray(0, length));
    await expect(readStoredTable(file)).rejects.toThrow(`${file}: damaged`);
  }
});

test('a later format version is not guessed at', async () => {
  await writeStoredTable(file, TABLE);
  const plain = tableFromIPC(readFileSync(file));
  plain.schema.metadata.set('peclet.version', '2');
  writeFileSync(file, tableToIPC(plain, 'file'));
  await expect(readStoredTable(file)).rejects.toThrow('upgrade peclet');
});
