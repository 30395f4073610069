import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Results } from './results.js';

/** Writes every rendering of the results into a folder. */
export async function writeReports(results: Results, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'results.json'), JSON.stringify(results));
}
