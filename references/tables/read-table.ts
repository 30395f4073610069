// The one reader of users' data files. The content decides the format, never the file's name.
import { InputError, within } from '../../solvers/contract/index.js';
import { isArrowFile, isArrowStream, readArrow } from './arrow.js';
import type { DataTable, ReadOptions } from './data-table.js';
import { readJsonTable } from './json.js';
import { isNpy, readNpy } from './npy.js';
import { openSource, type Source } from './source.js';
import { isTecplot, readTecplot } from './tecplot.js';
import { readDelimited } from './text/delimited.js';
import { asEightBit, decodeText } from './text/encoding.js';

const OTHER_FORMATS: [magic: string, name: string][] = [
  ['PK\x03\x04', 'a zip archive (a spreadsheet, or NPZ)'],
  ['\x1f\x8b', 'compressed with gzip'],
  ['PAR1', 'a Parquet file'],
  ['\x89HDF', 'an HDF5 file'],
  ['FEA1', 'Feather version 1'],
  ['#!TDV', 'binary Tecplot'],
];

/** A line of bracketed units also starts with a bracket. */
const isJson = (head: string): boolean => /^\s*(\{|\[\s*([[{\]]|(-?\d[\d.eE+-]*|null|NaN)\s*,))/.test(head);

async function read(bytes: Source, options: ReadOptions): Promise<DataTable> {
  if (isArrowFile(bytes.head) || isArrowStream(bytes.head)) return readArrow(bytes.whole(), options);
  if (isNpy(bytes.head)) return readNpy(bytes.whole(), options);
  const other = OTHER_FORMATS.find(([magic]) => bytes.head.toString('latin1', 0, magic.length) === magic);
  if (other) throw new InputError(`is ${other[1]}, which peclet does not read; save it as CSV, Arrow or NPY`);
  const text = asEightBit(bytes);
  const head = decodeText(text.head.subarray(0, 20_000));
  if (isJson(head)) return readJsonTable(decodeText(text.whole()), options);
  if (isTecplot(head)) return readTecplot(decodeText(text.whole()), options);
  return readDelimited(text, options);
}

/** Lets `use` read a file more than once, even a pipe. Every error in reading is an `InputError` that names the file. */
export async function withTableFile<T>(
  file: string,
  use: (read: (options: ReadOptions) => Promise<DataTable>) => Promise<T>,
): Promise<T> {
  const source = within(file, () => openSource(file));
  return use(async (options) => {
    const table = await within(file, () => read(source, options));
    return { ...table, warnings: table.warnings.map((warning) => `${file}: ${warning}`) };
  }).finally(source.close);
}

export function readTable(file: string, options: ReadOptions = {}): Promise<DataTable> {
  return withTableFile(file, (readWith) => readWith(options));
}
