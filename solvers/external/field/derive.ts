// The tables `probe` and `moments`, worked out from a user's `field`.
import {
  concatenate,
  flawed,
  moments,
  rowAt,
  tabulate,
  Unsound,
  type Answer,
  type Row,
  type Table,
} from '../../contract/index.js';
import { axesOf, coversAxis, type TransportProblem } from '../../contract/kinds/transport.js';
import type { ExternalEntry } from '../entry.js';
import { gridInterpolator } from './interpolate.js';
import { snapshotsOf, type Snapshot } from './snapshot.js';

const SPECTRAL_WIDTH = 12;
const LARGEST_SCATTERED_DEGREE = 4;

/** What is derived from a field must not hide a fault elsewhere in it. */
function requireSound({ table, grid }: Snapshot): void {
  const row = table.c.findIndex(
    (c, index) => !Number.isFinite(c) || !(table.weight[index] > 0 && table.weight[index] < Infinity),
  );
  if (row >= 0) {
    const { c, weight, ...point } = rowAt(table, row);
    const place = Object.entries(point).map(([name, value]) => `${name} = ${Number(value.toPrecision(5))}`);
    throw new Unsound(
      `${Number.isFinite(c) ? `field.weight is ${weight}` : `field.c is ${c}`} at row ${row} (${place.join(', ')})`,
    );
  }
  for (const { name, points, low, high } of grid?.axes ?? []) {
    if (!coversAxis(points, low, high))
      throw flawed(
        'short-of-domain',
        new Unsound(
          `the points of field run from ${name} = ${points[0]} to ${points.at(-1)}, but the domain from ${low} to ${high}`,
        ),
      );
  }
}

async function interpolators(
  snapshots: readonly Snapshot[],
  problem: TransportProblem,
  { order = 2, values }: ExternalEntry,
): Promise<((point: Row) => number)[]> {
  const width = order === 'spectral' ? SPECTRAL_WIDTH : Math.max(4, 2 * Math.ceil((order + 1) / 2));
  return Promise.all(
    snapshots.map(async ({ table, grid }) =>
      grid
        ? gridInterpolator(grid, table.c, width, values === 'averages')
        : (await import('./scattered.js')).scatteredInterpolator(
            table,
            axesOf(problem),
            Math.min(width - 2, LARGEST_SCATTERED_DEGREE),
          ),
    ),
  );
}

/** The asked tables, from a field at `times`. */
export async function deriveTables(
  field: Table | undefined,
  problem: TransportProblem,
  times: readonly number[],
  entry: ExternalEntry,
): Promise<Answer> {
  const snapshots = snapshotsOf(field, problem, times);
  const at = (t: number | undefined): number => (t === undefined ? 0 : times.indexOf(t));
  const { ask } = problem;
  const answer: Answer = {};
  if (ask.field) answer.field = concatenate((ask.field.t ?? [undefined]).map((t) => snapshots[at(t)].table));
  if (ask.probe || ask.moments) snapshots.forEach(requireSound);
  if (ask.moments)
    answer.moments = tabulate(ask.moments, ({ t }) => {
      const { c, weight } = snapshots[at(t)].table;
      return moments(c, weight);
    });
  if (ask.probe) {
    const valueAt = await interpolators(snapshots, problem, entry);
    answer.probe = tabulate(ask.probe, (point) => ({ c: valueAt[at(point.t)](point) }));
  }
  return answer;
}
