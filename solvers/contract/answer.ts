/** Float64 columns of equal length, by name. */
export type Table = Record<string, Float64Array>;

/** What a solver returns: a table for each name that the problem asks for. */
export type Answer = Record<string, Table>;

/** One row of a table. */
export type Row = Record<string, number>;

/** The coordinate lists at which one table is asked. */
export type Sample = Record<string, number[]>;

export function rowCount(table: Table): number {
  return Object.values(table)[0]?.length ?? 0;
}

export function rowAt(table: Table, index: number): Row {
  const row: Row = {};
  for (const name in table) row[name] = table[name][index];
  return row;
}

export function tableFromRows(rows: readonly Row[]): Table {
  return Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((name) => [name, Float64Array.from(rows, (row) => row[name])]),
  );
}

/** Stacks tables that have the same columns. */
export function concatenate(tables: readonly Table[]): Table {
  const rows = tables.reduce((sum, table) => sum + rowCount(table), 0);
  const stacked: Table = {};
  for (const name of Object.keys(tables[0] ?? {})) {
    stacked[name] = new Float64Array(rows);
    let offset = 0;
    for (const table of tables) {
      stacked[name].set(table[name], offset);
      offset += rowCount(table);
    }
  }
  return stacked;
}

export function sampleSize(sample: Sample): number {
  return Object.values(sample).reduce((rows, values) => rows * values.length, 1);
}

/** The Cartesian product of a sample's lists, the first slowest. Validation puts the lists in their kind's order. */
export function samplePoints(sample: Sample): Table {
  const rows = sampleSize(sample);
  const points: Table = {};
  let repeat = rows;
  for (const [name, values] of Object.entries(sample)) {
    repeat /= values.length;
    points[name] = new Float64Array(rows);
    for (let row = 0; row < rows; row++) points[name][row] = values[Math.floor(row / repeat) % values.length];
  }
  return points;
}

/** A table with a row for each point of the sample: its coordinates, then the columns that `values` gives. */
export function tabulate(sample: Sample, values: (point: Row) => Row): Table {
  const table = samplePoints(sample);
  const points = { ...table };
  const rows = sampleSize(sample);
  for (let index = 0; index < rows; index++) {
    const row = values(rowAt(points, index));
    for (const name in row) (table[name] ??= new Float64Array(rows).fill(NaN))[index] = row[name];
  }
  return table;
}

/** Every value of one coordinate that any table asks for, ascending and without repeats. */
export function askedValues(ask: Record<string, Sample>, coordinate: string): number[] {
  const values = Object.values(ask).flatMap((sample) => sample[coordinate] ?? []);
  return [...new Set(values)].sort((a, b) => a - b);
}
