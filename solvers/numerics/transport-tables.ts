// The tables of a scalar in a box.
import { moments, requireMemory, tabulate, type Row, type Sample, type Table } from '../contract/index.js';
import type { Views } from './recorder.js';

/** `field`, `probe` and `moments`. `points` holds the coordinates and `weight` of each value of `c`. */
export function transportViews(points: Table, c: Float64Array, probe: (point: Row) => number): Views {
  return {
    field: () => ({ ...points, c: c.slice() }),
    probe: (sample) => tabulate(sample, (point) => ({ c: probe(point) })),
    moments: (sample) => tabulate(sample, () => moments(c, points.weight)),
  };
}

/** Refuses a `field` of this size at the asked times if it would not fit. It is held twice while it is joined. */
export function requireFieldMemory(ask: Record<string, Sample>, points: number, columns: number): void {
  if (ask.field) requireMemory(16 * points * columns * (ask.field.t?.length ?? 1), 'the table "field"');
}
