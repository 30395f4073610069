import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readTable } from '../read-table.js';

const folder = mkdtempSync(join(tmpdir(), 'peclet-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Reads `content` as a file without an extension; its columns come back as plain lists. */
export async function read(content, options = {}) {
  writeFileSync(join(folder, 'data'), content);
  const table = await readTable(join(folder, 'data'), options);
  return { ...table, values: table.names.map((name) => Array.from(table.columns[name])) };
}
