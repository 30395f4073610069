// The tables of a scalar in a box, and their collection over the asked times.
import {
  concatenate,
  requireMemory,
  rowCount,
  tabulate,
  type Answer,
  type Row,
  type Sample,
  type Table,
} from '../contract/index.js';

/** How to make each table from the present state, given its asked coordinates other than `t`. */
export type Views = Record<string, (sample: Sample) => Table>;

function weightedSum(weight: Float64Array, term: (index: number) => number): number {
  // Kahan's compensation: conservation is checked to 1e-12 on millions of cells.
  let [sum, lost] = [0, 0];
  for (let index = 0; index < weight.length; index++) {
    const addend = weight[index] * term(index) - lost;
    const next = sum + addend;
    lost = next - sum - addend;
    sum = next;
  }
  return sum;
}

export function moments(c: Float64Array, weight: Float64Array): Row {
  const volume = weightedSum(weight, () => 1);
  const mass = weightedSum(weight, (index) => c[index]);
  const mean = mass / volume;
  const variance = weightedSum(weight, (index) => (c[index] - mean) ** 2) / volume;
  const min = c.reduce((least, value) => Math.min(least, value));
  const max = c.reduce((most, value) => Math.max(most, value));
  return { mass, mean, variance, min, max };
}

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

/** Collects tables as a solve passes the asked times, and gives their rows in the asked order. */
export class Recorder {
  private readonly tables: { name: string; sample: Sample; byTime: Map<number, Table | undefined> }[];

  constructor(private readonly ask: Record<string, Sample>) {
    this.tables = Object.entries(ask).map(([name, { t = [], ...sample }]) => ({
      name,
      sample,
      byTime: new Map(t.map((time) => [time, undefined])),
    }));
  }

  record(time: number, views: Views): void {
    for (const { name, sample, byTime } of this.tables) {
      if (!byTime.has(time)) continue;
      const table = views[name](sample);
      byTime.set(time, { t: new Float64Array(rowCount(table)).fill(time), ...table });
    }
  }

  /** `timeless` makes the tables that are asked without `t`. */
  answer(timeless: Views = {}): Answer {
    return Object.fromEntries(
      this.tables.map(({ name, sample, byTime }) => {
        const times = this.ask[name].t as number[] | undefined;
        return [name, times ? concatenate(times.map((time) => byTime.get(time)!)) : timeless[name](sample)];
      }),
    );
  }
}
