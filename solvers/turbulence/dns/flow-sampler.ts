// The trilinear interpolant of the velocity, and of its spectral gradient, from the nodes of the fine grid.
import { Stencil } from '../particles/stencil.js';
import type { BoxFlow } from './box-flow.js';

/**
 * It holds one instant. A Heun step of particles samples it before the flow's step for the predictor, and after the
 * step and a `refresh` for the corrector.
 */
export class FlowSampler {
  /** The last sample: u_i at i, and ∂u_i/∂x_j at 3 + 3i + j. */
  readonly values = new Float64Array(12);
  private readonly stencil: Stencil;
  /** A node's values are adjacent, so a sample touches few cache lines. */
  private readonly nodes: Float64Array;
  private readonly stride: number;

  static bytes(nodes: number, withGradient: boolean): number {
    return 8 * nodes * (withGradient ? 12 : 3);
  }

  constructor(
    private readonly flow: BoxFlow,
    withGradient: boolean,
  ) {
    const { lattice } = flow.fine.grid;
    this.stencil = new Stencil(lattice);
    this.stride = withGradient ? 12 : 3;
    this.nodes = new Float64Array(this.stride * lattice.size);
    this.refresh();
  }

  /** Takes the flow's present state. */
  refresh(): void {
    const { fine, velocity } = this.flow;
    this.interleave(this.flow.velocityAtFineNodes(), 0);
    for (let component = 0; component < 3 && this.stride > 3; component++) {
      const spectrum = fine.pad(velocity[component].values);
      for (let axis = 0; axis < 3; axis++) fine.grid.derivative(spectrum, axis, fine.scratch[axis]);
      this.interleave(fine.scratch, 3 + 3 * component);
    }
  }

  /** Fills the first `count` (3 or 12) of `values` at the point `positions[at…]`, which need not lie in the box. */
  sample(positions: Float64Array, at: number, count: 3 | 12): void {
    const { nodes, stride, values, stencil } = this;
    const { corners, weights } = stencil;
    stencil.moveTo(positions, at);
    for (let first = 0; first < count; first += 3) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let corner = 0; corner < 8; corner++) {
        const node = corners[corner] * stride + first;
        x += weights[corner] * nodes[node];
        y += weights[corner] * nodes[node + 1];
        z += weights[corner] * nodes[node + 2];
      }
      values[first] = x;
      values[first + 1] = y;
      values[first + 2] = z;
    }
  }

  private interleave(fields: readonly Float64Array[], offset: number): void {
    const { nodes, stride } = this;
    const x = fields[0];
    const y = fields[1];
    const z = fields[2];
    for (let node = 0, at = offset; node < x.length; node++, at += stride) {
      nodes[at] = x[node];
      nodes[at + 1] = y[node];
      nodes[at + 2] = z[node];
    }
  }
}
