// Equally spaced points in a box: nodes along periodic axes, cell centres between walls. Values are stored x slowest.
import type { Table } from '../contract/index.js';
import { AXES } from '../contract/kinds/transport.js';

interface AxisPlan {
  low: number;
  high: number;
  count: number;
  periodic: boolean;
}

export interface LatticeAxis extends AxisPlan {
  spacing: number;
  first: number;
}

export class Lattice {
  readonly axes: LatticeAxis[];
  readonly points: Float64Array[];
  readonly size: number;
  readonly cellVolume: number;

  constructor(plans: readonly AxisPlan[]) {
    this.axes = plans.map(({ low, high, count, periodic }) => {
      const spacing = (high - low) / count;
      return { low, high, count, periodic, spacing, first: periodic ? low : low + spacing / 2 };
    });
    this.points = this.axes.map(({ count, first, spacing }) =>
      Float64Array.from({ length: count }, (_, index) => first + index * spacing),
    );
    this.size = this.axes.reduce((size, { count }) => size * count, 1);
    this.cellVolume = this.axes.reduce((volume, { spacing }) => volume * spacing, 1);
  }

  /** Writes the coordinates of one point. */
  place(index: number, position: Float64Array, at = 0): void {
    for (let axis = this.axes.length - 1; axis >= 0; axis--) {
      const { count } = this.axes[axis];
      position[at + axis] = this.points[axis][index % count];
      index = Math.floor(index / count);
    }
  }

  weights(): Float64Array {
    return new Float64Array(this.size).fill(this.cellVolume);
  }

  /** The coordinates and `weight` of every point. */
  table(): Table {
    const columns = this.axes.map(() => new Float64Array(this.size));
    const position = new Float64Array(3);
    for (let index = 0; index < this.size; index++) {
      this.place(index, position);
      for (let axis = 0; axis < columns.length; axis++) columns[axis][index] = position[axis];
    }
    return {
      ...Object.fromEntries(columns.map((column, axis) => [AXES[axis], column])),
      weight: this.weights(),
    };
  }
}
