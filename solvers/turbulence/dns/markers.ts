// Fluid markers with a frame Q that the gradient A = ∇u deforms: dX/dt = u, dQ/dt = AQ, by Heun's method.
import type { Table } from '../../contract/index.js';
import { AXES } from '../../contract/kinds/transport.js';
import {
  absorbStretching,
  FRAME,
  logGrowths,
  logStretches,
  RECORD,
  startDeformation,
} from './deformation.js';
import type { FlowSampler } from './flow-sampler.js';
import type { Particles } from './tracers.js';

/** Entry (row, column) of A·Q. */
function strained(
  sample: Float64Array,
  frames: Float64Array,
  at: number,
  row: number,
  column: number,
): number {
  const gradient = 3 + 3 * row;
  const first = at + column;
  return (
    sample[gradient] * frames[first] +
    sample[gradient + 1] * frames[first + 3] +
    sample[gradient + 2] * frames[first + 6]
  );
}

export class Markers implements Particles {
  static readonly BYTES = 8 * (RECORD + 30);
  private readonly count: number;
  private readonly positions: Float64Array;
  private readonly records: Float64Array;
  /** X* and Q* of each marker. */
  private readonly predicted: Float64Array;

  constructor(releasePoints: Table) {
    this.count = releasePoints.x.length;
    this.positions = new Float64Array(3 * this.count).map(
      (_, at) => releasePoints[AXES[at % 3]][Math.floor(at / 3)],
    );
    this.records = new Float64Array(RECORD * this.count);
    this.predicted = new Float64Array(12 * this.count);
    for (let marker = 0; marker < this.count; marker++) startDeformation(this.records, RECORD * marker);
  }

  predict(flow: FlowSampler, step: number): void {
    const { positions, records, predicted } = this;
    for (let marker = 0; marker < this.count; marker++) {
      const frame = RECORD * marker + FRAME;
      const trial = 12 * marker;
      flow.sample(positions, 3 * marker, 12);
      for (let row = 0; row < 3; row++) {
        predicted[trial + row] = positions[3 * marker + row] + step * flow.values[row];
        positions[3 * marker + row] += 0.5 * step * flow.values[row];
        for (let column = 0; column < 3; column++)
          predicted[trial + 3 + 3 * row + column] =
            records[frame + 3 * row + column] + step * strained(flow.values, records, frame, row, column);
      }
      for (let entry = 0; entry < 9; entry++)
        records[frame + entry] = (records[frame + entry] + predicted[trial + 3 + entry]) / 2;
    }
  }

  correct(flow: FlowSampler, step: number): void {
    const { positions, records, predicted } = this;
    for (let marker = 0; marker < this.count; marker++) {
      const frame = RECORD * marker + FRAME;
      flow.sample(predicted, 12 * marker, 12);
      for (let row = 0; row < 3; row++) {
        positions[3 * marker + row] += 0.5 * step * flow.values[row];
        for (let column = 0; column < 3; column++)
          records[frame + 3 * row + column] +=
            0.5 * step * strained(flow.values, predicted, 12 * marker + 3, row, column);
      }
      absorbStretching(records, RECORD * marker);
    }
  }

  places(): Table {
    const along = (axis: number): Float64Array => this.positions.filter((_, at) => at % 3 === axis);
    return { px: along(0), py: along(1), pz: along(2) };
  }

  /** The columns `name1` to `name3`: finite-time exponents from Gram–Schmidt (lambda) or singular values (stretch). */
  exponents(name: 'lambda' | 'stretch', time: number): Table {
    const columns = [0, 1, 2].map(() => new Float64Array(this.count));
    for (let marker = 0; marker < this.count && time > 0; marker++) {
      const logarithms = (name === 'lambda' ? logGrowths : logStretches)(this.records, RECORD * marker);
      logarithms.forEach((logarithm, rank) => (columns[rank][marker] = logarithm / time));
    }
    return Object.fromEntries(columns.map((column, rank) => [name + (rank + 1), column]));
  }
}
