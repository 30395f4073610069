// A velocity written as expressions, with its gradient by exact differentiation.
import {
  compile,
  constantValue,
  derivative,
  refuse,
  type Compiled,
  type Expression,
} from '../contract/index.js';
import { AXES } from '../contract/kinds/transport.js';
import { brief } from '../numerics/brief.js';

/** The largest |tr A|/|A| that counts as no divergence. */
const DIVERGENCE_TOLERANCE = 1e-8;

export class VelocityField {
  /** The last sample: u_i at i, and ∂u_i/∂x_j at 3 + 3i + j. A plane flow leaves the entries of z at zero. */
  readonly values = new Float64Array(12);
  time = 0;
  private readonly varying: { entry: number; formula: Compiled }[] = [];

  constructor(velocity: readonly Expression[]) {
    const components = AXES.map((_, axis) => velocity[axis] ?? 0);
    const gradient = components.flatMap((component) => AXES.map((axis) => derivative(component, axis)));
    [...components, ...gradient].forEach((expression, entry) => {
      const constant = constantValue(expression);
      if (constant === undefined) this.varying.push({ entry, formula: compile(expression) });
      else this.values[entry] = constant;
    });
  }

  /** Fills the first `count` of `values` at the point `positions[at…]`. With the gradient, it refuses a divergence. */
  sample(positions: Float64Array, at: number, count: 3 | 12): void {
    const { values, varying, time } = this;
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    for (let index = 0; index < varying.length && varying[index].entry < count; index++)
      values[varying[index].entry] = varying[index].formula(x, y, z, time);
    if (count === 3) return;
    const divergence = values[3] + values[7] + values[11];
    if (Math.abs(divergence) > DIVERGENCE_TOLERANCE * this.gradientNorm()) this.refuseDivergence([x, y, z]);
  }

  /** |A| of the last sample. */
  gradientNorm(): number {
    let sum = 0;
    for (let entry = 3; entry < 12; entry++) sum += this.values[entry] * this.values[entry];
    return Math.sqrt(sum);
  }

  private refuseDivergence(point: number[]): never {
    const divergence = this.values[3] + this.values[7] + this.values[11];
    refuse(
      `the flow must be incompressible, but its divergence is ${brief(divergence, 4)} ` +
        `at (${point.map((place) => brief(place, 4)).join(', ')}) and t = ${Number(this.time.toFixed(6))}`,
    );
  }
}
