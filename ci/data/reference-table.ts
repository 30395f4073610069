// From a user's data table to a table of the problem: its columns mapped, and its rows in the order that is asked.
import { columnIndex, type DataTable } from '../../references/tables/data-table.js';
import { InputError, rowCount, samplePoints, sampleSize, unknownName } from '../../solvers/contract/index.js';
import type { Sample, Table, TableSpec } from '../../solvers/contract/index.js';

export interface MappingOptions {
  /** The problem's table that the file gives values for. */
  as?: string;
  /** The file's column for each of the problem's. */
  map?: ReadonlyMap<string, string>;
  /** Coordinates that are the same in every row. */
  at?: ReadonlyMap<string, number>;
  allowMissing?: boolean;
}

export interface ReferenceTable {
  name: string;
  sample: Sample;
  columns: Table;
  units: Record<string, string>;
  /** The judged columns, each with the rows that have no value. */
  missing: Record<string, number[]>;
  unused: string[];
  /** Coordinates that neither the file nor a flag gives, with the problem's own value. */
  assumed: Record<string, number>;
}

/** Scattered points are asked for as the whole grid that they span. */
const LARGEST_SPANNED_GRID = 1_000_000;

function sourceOf(name: string, { names }: DataTable, map: MappingOptions['map']): string | undefined {
  const given = map?.get(name);
  if (given !== undefined) return names[columnIndex(names, given, `--map ${name}`)];
  const free = names.filter((own) => ![...(map?.values() ?? [])].includes(own));
  // T is a temperature more often than a time.
  return (
    free.find((own) => own === name) ??
    free.find((own) => own.toLowerCase() === (name === 't' ? 'time' : name.toLowerCase()))
  );
}

function chooseTable(data: DataTable, specs: Record<string, TableSpec>, { as, map }: MappingOptions): string {
  const tables = Object.keys(specs).filter((name) => !specs[name].ownRows);
  if (as !== undefined && !tables.includes(as))
    throw new InputError(`--as: ${unknownName('table', as, tables)}`);
  const fitting = (as ? [as] : tables).filter((name) =>
    specs[name].columns.some((column) => sourceOf(column, data, map)),
  );
  if (fitting.length > 1)
    throw new InputError(`its columns fit the tables ${fitting.join(' and ')}; choose one with --as`);
  if (fitting.length === 1) return fitting[0];
  const { columns } = specs[as ?? tables[0]];
  throw new InputError(
    `has no column named ${columns.join(' or ')} (it has ${data.names.join(', ')}); say which holds the values, as in --map ${columns[0]}=${JSON.stringify(data.names.at(-1))}`,
  );
}

/** `asked` is what the problem itself asks for; it supplies a coordinate that the file lacks, if it has just one value of it. */
export function referenceTable(
  data: DataTable,
  specs: Record<string, TableSpec>,
  asked: Record<string, Sample>,
  options: MappingOptions,
): ReferenceTable {
  const name = chooseTable(data, specs, options);
  const spec = specs[name];
  const known = [...spec.coordinates, ...spec.columns];
  for (const key of options.map?.keys() ?? [])
    if (!known.includes(key)) throw new InputError(`--map: ${unknownName('column', key, known)}`);
  for (const key of options.at?.keys() ?? [])
    if (!spec.coordinates.includes(key))
      throw new InputError(`--at: ${unknownName('coordinate', key, spec.coordinates)}`);
  const rows = rowCount(data.columns);
  if (rows === 0) throw new InputError('has no rows');
  const sources = new Map(
    known.flatMap((column) =>
      (options.at?.has(column) ? [] : [sourceOf(column, data, options.map)]).flatMap((source) =>
        source === undefined ? [] : [[column, source] as const],
      ),
    ),
  );
  const valuesOf = (column: string): Float64Array | undefined => data.columns[sources.get(column) ?? ''];
  const points = spec.coordinates.map((coordinate) => {
    const own = new Set(
      Object.values(asked[name] ? [asked[name]] : asked).flatMap((sample) => sample[coordinate] ?? []),
    );
    const fixed = options.at?.get(coordinate) ?? (own.size === 1 ? [...own][0] : undefined);
    const values =
      valuesOf(coordinate) ?? (fixed === undefined ? undefined : new Float64Array(rows).fill(fixed));
    if (!values)
      throw new InputError(
        `has no column ${coordinate}; name it with --map ${coordinate}=COLUMN, or fix it with --at ${coordinate}=VALUE`,
      );
    if (!values.every(Number.isFinite))
      throw new InputError(
        `${coordinate} is not finite in row ${values.findIndex((value) => !Number.isFinite(value))}`,
      );
    return values;
  });
  const lists = points.map((values) => [...new Set(values)].sort((a, b) => a - b));
  const sample = Object.fromEntries(spec.coordinates.map((coordinate, index) => [coordinate, lists[index]]));
  const size = sampleSize(sample);
  if (size > Math.max(rows, LARGEST_SPANNED_GRID))
    throw new InputError(
      `its ${rows} scattered points span a grid of ${size}, and the limit is ${LARGEST_SPANNED_GRID}; use fewer`,
    );
  const indices = lists.map((list) => new Map(list.map((value, index) => [value, index])));
  const rowOfPoint = new Int32Array(size).fill(-1);
  for (let row = 0; row < rows; row++) {
    const point = points.reduce(
      (flat, values, axis) => flat * lists[axis].length + (indices[axis].get(values[row]) ?? 0),
      0,
    );
    if (rowOfPoint[point] >= 0)
      throw new InputError(
        `rows ${rowOfPoint[point]} and ${row} are at the same point; if a coordinate tells them apart, name it with --map`,
      );
    rowOfPoint[point] = row;
  }
  const columns = samplePoints(sample);
  const missing: ReferenceTable['missing'] = {};
  for (const column of spec.columns) {
    const values = valuesOf(column);
    if (!values) continue;
    const bad = values.findIndex(
      (value) => !Number.isFinite(value) && !(options.allowMissing && Number.isNaN(value)),
    );
    if (bad >= 0)
      throw new InputError(
        `${sources.get(column)} is ${values[bad]} in row ${bad}; if NaN marks a value that is not known, say so with --allow-missing`,
      );
    columns[column] = Float64Array.from(rowOfPoint, (row) => values[row] ?? NaN);
    missing[column] = [...rowOfPoint.keys()].filter((row) => Number.isNaN(columns[column][row]));
  }
  const units = Object.fromEntries(
    [...sources].flatMap(([column, source]) =>
      Object.hasOwn(data.units, source) ? [[column, data.units[source]]] : [],
    ),
  );
  return {
    name,
    sample,
    columns,
    units,
    missing,
    assumed: Object.fromEntries(
      spec.coordinates
        .filter((each) => !sources.has(each) && !options.at?.has(each))
        .map((each) => [each, sample[each][0]]),
    ),
    unused: data.names.filter((own) => ![...sources.values()].includes(own)),
  };
}
