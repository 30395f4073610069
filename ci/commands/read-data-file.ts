import type { DataTable, ReadOptions } from '../../references/tables/data-table.js';
import { readTable } from '../../references/tables/read-table.js';
import { oneLine } from './print.js';

/** Reads a table, and says on standard error what the reader assumed. */
export async function readDataFile(file: string, options: ReadOptions): Promise<DataTable> {
  const table = await readTable(file, options);
  for (const warning of table.warnings) console.error(`peclet: note: ${oneLine(warning)}`);
  return table;
}
