import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { htmlDocument } from './html/document.js';
import { writePngs } from './png/write-pngs.js';
import type { Results } from './results.js';
import { junitXml } from './text/junit.js';
import { summaryMarkdown } from './text/summary.js';

/** Writes every rendering of the results into a folder. */
export async function writeReports(results: Results, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'results.json'), JSON.stringify(results));
  await writeFile(join(folder, 'junit.xml'), junitXml(results));
  await writeFile(join(folder, 'summary.md'), summaryMarkdown(results));
  await writeFile(join(folder, 'index.html'), htmlDocument(results));
  try {
    await writePngs(results, join(folder, 'charts'));
  } catch (error) {
    // The canvas is a native module. A machine that cannot load it still gets its verdict, and the page's charts.
    console.warn(`warning: not every PNG chart was written: ${String(error).split('\n')[0]}`);
  }
}
