// JSON tables: columns by name, a list of rows, what `peclet show` prints, or a solver's answer.
import {
  InputError,
  isRecord,
  messageOf,
  parseJson,
  readAnswer,
  withQuotedNonFinite,
} from '../../solvers/contract/index.js';
import { chooseZone, Layout, type DataTable, type Heading, type ReadOptions } from './data-table.js';
import { headingOf } from './text/headings.js';

type Columns = [heading: Heading, values: unknown][];

function fromRows(rows: unknown[]): Columns {
  const [first] = rows;
  if (typeof first !== 'object' || first === null) return [[{ name: '' }, rows]];
  const keys = Object.keys(first);
  const odd = rows.findIndex(
    (row) =>
      typeof row !== 'object' ||
      row === null ||
      Object.keys(row).length !== keys.length ||
      !keys.every((key) => Object.hasOwn(row, key)),
  );
  if (odd >= 0) throw new InputError(`row ${odd} does not have the same columns as row 0`);
  return keys.map((key) => [
    headingOf(Array.isArray(first) ? '' : key),
    rows.map((row) => (row as Record<string, unknown>)[key]),
  ]);
}

function columnsOf(value: unknown, zone: string | undefined): Columns {
  if (Array.isArray(value)) return fromRows(value);
  if (!isRecord(value) || Object.keys(value).length === 0)
    throw new InputError('holds no table: expected columns by name, or a list of rows');
  const { columns, units, data } = value;
  if (isRecord(columns))
    return Object.entries(columns).map(([name, values]) => [
      isRecord(units) && typeof units[name] === 'string' ? { name, unit: units[name] } : { name },
      values,
    ]);
  // pandas, with orient="split".
  if (
    Array.isArray(columns) &&
    Array.isArray(data) &&
    data.every((row) => Array.isArray(row) && row.length === columns.length)
  )
    return columns.map((name, index) => [headingOf(String(name)), data.map((row: unknown[]) => row[index])]);
  const entries = Object.entries(value);
  if (!entries.every(([, inner]) => isRecord(inner)))
    return entries.map(([name, values]) => [headingOf(name), values]);
  // pandas by default: each column maps row numbers to values.
  const isByRowNumber = (inner: unknown): boolean =>
    Object.keys(inner as object).every((key, row) => key === String(row));
  if (entries.every(([, inner]) => isByRowNumber(inner)))
    return entries.map(([name, inner]) => [headingOf(name), Object.values(inner as object)]);
  return columnsOf(entries[chooseZone(Object.keys(value), zone, 'tables')][1], undefined);
}

export function readJsonTable(text: string, options: ReadOptions): DataTable {
  const columns = columnsOf(parseJson(withQuotedNonFinite(text)), options.zone);
  const layout = new Layout(
    columns.map(([heading]) => heading),
    options,
  );
  const wanted = Object.fromEntries(
    columns.flatMap(([, values], index) => (layout.isWanted[index] ? [[layout.names[index], values]] : [])),
  );
  try {
    const { table } = readAnswer({ table: wanted });
    return layout.table((index) => table[layout.names[index]]);
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}
