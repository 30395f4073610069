import { concatenate, rowCount, type Answer, type Sample, type Table } from '../contract/index.js';

/** How to make each table from the present state, given its asked coordinates other than `t`. */
export type Views = Record<string, (sample: Sample) => Table>;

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
