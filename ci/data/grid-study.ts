// Observed order, extrapolation and GCI from a table with one row for each grid.
import { columnIndex, type DataTable } from '../../references/tables/data-table.js';
import { InputError } from '../../solvers/contract/index.js';
import { leastSquares, type LeastSquares } from '../judge/least-squares.js';
import { pairOrder } from '../judge/observed-order.js';
import { richardson, type Extrapolation } from '../judge/richardson.js';

export interface GridStudyOptions {
  /** The column of grid sizes. */
  h?: string;
  /** The column of cell counts, in place of sizes. */
  cells?: string;
  dimensions?: number;
}

export type Study = Extrapolation & { leastSquares?: LeastSquares };

const SIZE_NAME = /^(h|dx|Δx)(\s*=.*)?$/i;
const GRID_NAME = /^(n[xyz]?|cells|points|nodes|dofs?|resolution|d[xyzt]|(1\/)?h(\^\S+)?)(\s*=.*)?$/i;

function sizeColumn({ names }: DataTable, { h, cells, dimensions }: GridStudyOptions): string {
  if (h && cells) throw new InputError('give --h or --cells, not both');
  if (cells && !dimensions)
    throw new InputError('--cells needs --dimensions, since h = cells^(−1/dimensions)');
  const given = h ?? cells;
  if (given) return names[columnIndex(names, given, h ? '--h' : '--cells')];
  const found = names.includes('h') ? ['h'] : names.filter((name) => SIZE_NAME.test(name));
  if (found.length === 1) return found[0];
  throw new InputError(
    `has no column "h" (it has ${names.join(', ')}); name the grid sizes with --h, or the cell counts with --cells`,
  );
}

/** Such as a count of cells: it goes as a power of h, and is no result. A result named `n` or `H` settles instead. */
function describesGrid(name: string, h: readonly number[], values: readonly number[]): boolean {
  const orders = h
    .slice(1)
    .map((size, index) =>
      pairOrder({ h: size, error: values[index + 1] }, { h: h[index], error: values[index] }),
    );
  return (
    /^(grid|level|mesh)$/i.test(name) ||
    (GRID_NAME.test(name) && new Set(values).size === 1) ||
    (GRID_NAME.test(name) &&
      orders.every((order) => Math.abs(order) > 0.5 && Math.abs(order - orders[0]) < 0.2))
  );
}

/** By column, in the file's order. */
export function gridStudy(table: DataTable, options: GridStudyOptions = {}): [string, Study][] {
  const sizeName = sizeColumn(table, options);
  const sizes = table.columns[sizeName].map((value) =>
    options.cells ? value ** (-1 / (options.dimensions ?? 1)) : value,
  );
  if (sizes.length < 3) throw new InputError(`has ${sizes.length} grid(s), and an order needs three`);
  if (!sizes.every((size) => size > 0 && size < Infinity))
    throw new InputError(`every value of ${sizeName} must be positive and finite`);
  if (new Set(sizes).size < sizes.length)
    throw new InputError(`two rows have the same ${sizeName}; each row is one grid`);
  const rows = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const h = rows.map((row) => sizes[row]);
  const studies = table.names.flatMap((name): [string, Study][] => {
    const values = rows.map((row) => table.columns[name][row]);
    if (name === sizeName || describesGrid(name, h, values)) return [];
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${name} is ${values[bad]} at h = ${h[bad]}`);
    const finest = richardson([h[0], h[1], h[2]], [values[0], values[1], values[2]]);
    return [
      [
        name,
        {
          ...finest,
          ...(h.length >= 4 && new Set(values).size > 1 && { leastSquares: leastSquares(h, values) }),
        },
      ],
    ];
  });
  if (studies.length === 0) throw new InputError(`has no column of values beside ${sizeName}`);
  return studies;
}
