import type { Row } from '../../contract/index.js';
import { locate, type NodeGrid } from '../../numerics/node-grid.js';
import type { Flow } from './flow.js';
import type { Interpolant } from './interpolant.js';

const SMALLEST_TURN = 1e-10;

/** A value and a slope at each node, and the curve through them. */
export class Profile {
  private nextValues: Float64Array;
  private nextSlopes: Float64Array;

  constructor(
    private readonly grid: NodeGrid,
    private readonly interpolant: Interpolant,
    public values: Float64Array,
    public slopes: Float64Array,
  ) {
    this.nextValues = new Float64Array(values.length);
    this.nextSlopes = new Float64Array(values.length);
  }

  /** Each node takes the curve at its departure point x − uΔt, and its slope steepens by 1 − Δt·u_x. */
  advance({ velocity, strain }: Flow, step: number): void {
    const { values, slopes, nextValues, nextSlopes, interpolant } = this;
    const { spacing, periodic } = this.grid;
    const last = values.length - 1;
    const perSpeed = step / spacing;
    // Without an upwind neighbour a node stays as it is, until its side gives it a value.
    const beforeFirst = periodic ? last : 0;
    const afterLast = periodic ? 0 : last;
    for (let i = 0; i <= last; i++) {
      const forward = velocity[i] > 0;
      const j = forward ? (i > 0 ? i - 1 : beforeFirst) : i < last ? i + 1 : afterLast;
      const reach = j === i ? 0 : Math.abs(velocity[i]) * perSpeed;
      interpolant.evaluate(
        values[i],
        slopes[i],
        values[j],
        slopes[j],
        forward ? -spacing : spacing,
        reach < 1 ? reach : 1,
      );
      nextValues[i] = interpolant.value;
      nextSlopes[i] = interpolant.slope * (1 - step * strain[i]);
    }
    this.values = nextValues;
    this.slopes = nextSlopes;
    this.nextValues = values;
    this.nextSlopes = slopes;
  }

  at(x: number): number {
    const { values, slopes, interpolant, grid } = this;
    const { left, right, fraction } = locate(grid, x);
    interpolant.evaluate(
      values[left],
      slopes[left],
      values[right],
      slopes[right],
      grid.spacing,
      Math.min(1, fraction),
    );
    return interpolant.value;
  }

  /** The total variation, and how often the profile turns from rising to falling or back. */
  shape(): Row {
    const { values, grid } = this;
    const rises = Array.from(
      { length: grid.intervals },
      (_, i) => values[(i + 1) % values.length] - values[i],
    );
    const signs = rises.filter((rise) => Math.abs(rise) > SMALLEST_TURN).map(Math.sign);
    return {
      totalVariation: rises.reduce((sum, rise) => sum + Math.abs(rise), 0),
      turns: signs.filter((sign, i) => (i > 0 || grid.periodic) && sign !== signs.at(i - 1)).length,
    };
  }
}
