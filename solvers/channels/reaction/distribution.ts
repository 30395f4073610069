import { refuse, type Row } from '../../contract/index.js';

/** The share of all reactions that the optimal range of stretching holds. */
const OPTIMAL_SHARE = 0.7;

/** Values with weights; equal weights by default. */
export class Distribution {
  private readonly values: Float64Array;
  /** The share of the weight before each value, and 1 at the end. */
  private readonly before: Float64Array;

  constructor(values: ArrayLike<number>, weights?: ArrayLike<number>) {
    const order = Uint32Array.from(values, (_, index) => index).sort((a, b) => values[a] - values[b]);
    this.values = Float64Array.from(order, (index) => values[index]);
    const sums = new Float64Array(values.length + 1);
    order.forEach((index, rank) => (sums[rank + 1] = sums[rank] + (weights?.[index] ?? 1)));
    this.before = sums.map((sum) => sum / sums[values.length]);
  }

  median(): number {
    const lower = this.before.findIndex((share) => share >= 0.5);
    const upper = this.before.findIndex((share) => share > 0.5);
    return (this.values[lower - 1] + this.values[upper - 1]) / 2;
  }

  shortestInterval(share: number): [low: number, high: number] {
    const { values, before } = this;
    let best: [number, number] = [-Infinity, Infinity];
    for (let first = 0, last = 0; first < values.length; first++) {
      while (last < values.length && before[last + 1] - before[first] < share - 1e-12) last++;
      if (last === values.length) break;
      if (values[last] - values[first] < best[1] - best[0]) best = [values[first], values[last]];
    }
    return best;
  }
}

/** A row of the table `optimum`. */
export function optimumRow(distributions: { strain: Distribution; logStretch: Distribution }): Row {
  const row: Row = {};
  for (const [name, distribution] of Object.entries(distributions)) {
    const [low, high] = distribution.shortestInterval(OPTIMAL_SHARE);
    Object.assign(row, {
      [`${name}Low`]: low,
      [`${name}Median`]: distribution.median(),
      [`${name}High`]: high,
    });
  }
  return row;
}

export function requireReactions(amount: number, time: number, from: number, to: number): void {
  if (!(amount > 0))
    refuse(`nothing has reacted on ${from} < x ≤ ${to} by t = ${time}, so it has no distribution`);
}
