// A linear operator on a mesh, in a form that is exact for constants:
//   (S c)_i = own_i·c_i + Σ_arms weight_i·(c_neighbour − c_i)
import { addScaled } from '../numerics/vectors.js';
import { neighboursAlong, type Mesh } from './mesh.js';

export interface Arm {
  neighbour: Int32Array;
  weight: Float64Array;
}

export class Stencil {
  readonly own: Float64Array;
  readonly arms: Arm[];

  /** `reach` is how many nodes it sees each way along each axis. */
  constructor(
    readonly mesh: Mesh,
    reach: 1 | 2,
  ) {
    const { axes, size } = mesh;
    this.own = new Float64Array(size);
    this.arms = [-1, 1, -2, 2].slice(0, 2 * reach).flatMap((offset) =>
      axes.map((axis) => ({
        neighbour: neighboursAlong(axis, size, offset),
        weight: new Float64Array(size),
      })),
    );
  }

  weights(axis: number, offset: number): Float64Array {
    return this.arms[(2 * Math.abs(offset) - (offset < 0 ? 2 : 1)) * this.mesh.axes.length + axis].weight;
  }

  clear(): void {
    this.own.fill(0);
    for (const { weight } of this.arms) weight.fill(0);
  }

  /** Adds a multiple of a stencil that reaches no further. */
  add(factor: number, other: Stencil): void {
    addScaled(this.own, factor, other.own);
    other.arms.forEach(({ weight }, index) => addScaled(this.arms[index].weight, factor, weight));
  }

  /** target += factor·S c */
  apply(factor: number, c: Float64Array, target: Float64Array): void {
    const { own, arms } = this;
    for (let node = 0; node < own.length; node++) target[node] += factor * own[node] * c[node];
    for (let index = 0; index < arms.length; index += 2) {
      const { neighbour: first, weight: toFirst } = arms[index];
      const { neighbour: second, weight: toSecond } = arms[index + 1];
      for (let node = 0; node < own.length; node++) {
        const here = c[node];
        target[node] +=
          factor * (toFirst[node] * (c[first[node]] - here) + toSecond[node] * (c[second[node]] - here));
      }
    }
  }

  /** The diagonal of its matrix. */
  diagonal(): Float64Array {
    const diagonal = this.own.slice();
    for (const { neighbour, weight } of this.arms)
      for (let node = 0; node < diagonal.length; node++)
        if (neighbour[node] !== node) diagonal[node] -= weight[node];
    return diagonal;
  }
}
