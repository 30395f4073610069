import { refuse, type Expression } from '../../contract/index.js';
import { GridExpression } from '../../numerics/grid-expression.js';
import type { NodeGrid } from '../../numerics/node-grid.js';
import { maxAbs } from '../../numerics/vectors.js';
import { centralSlopes } from './slopes.js';

/** The velocity u and its slope u_x at the nodes. */
export class Flow {
  readonly varies: boolean;
  velocity: Float64Array;
  readonly strain: Float64Array;
  fastest = 0;
  private time = 0;
  private readonly field: GridExpression;

  constructor(
    velocity: Expression,
    private readonly grid: NodeGrid,
  ) {
    this.field = new GridExpression(velocity, [grid.x]);
    this.varies = this.field.varies;
    this.velocity = this.field.at(0);
    this.strain = new Float64Array(grid.x.length);
    this.measure();
  }

  moveTo(time: number): void {
    if (!this.varies || time === this.time) return;
    this.time = time;
    this.velocity = this.field.at(time);
    this.measure();
  }

  private measure(): void {
    this.fastest = maxAbs(this.velocity);
    if (!Number.isFinite(this.fastest)) refuse(`the velocity is not finite at t = ${this.time}`);
    centralSlopes(this.velocity, this.grid, this.strain);
  }
}
