// The field as a sum of Gaussian ellipsoids, one for each piece (Meunier and Villermaux, section 2):
//   c = π^(−(d−1)/2) Σ C·exp(−α·α),   x − X = α0·w·n + Σ α_j·e_j
import type { Sample } from '../../contract/index.js';
import { cross, type Vector } from '../../contract/kinds/scalar-sheet.js';

export interface Element {
  centre: Vector;
  /** Of unit length, along e1 × e2. */
  normal: Vector;
  edges: [Vector, Vector];
  /** |e1 × e2|, which the product itself loses once the edges are nearly parallel. */
  area: number;
  peak: number;
  width: number;
}

/** Beyond this |α| a piece adds under 1e-27 of its peak. */
const REACH = 8;

/** The values at the sample's points, x slowest. */
export function reconstruct(elements: Iterable<Element>, { x, y, z }: Sample): Float64Array {
  const lists = [x, y, z ?? [0]];
  const field = new Float64Array(x.length * y.length * lists[2].length);
  const scale = 1 / (z ? Math.PI : Math.sqrt(Math.PI));
  for (const { centre, normal, edges, area, peak, width } of elements) {
    const [nearX, nearY, nearZ] = lists.map((list, axis) => {
      const reach = REACH * Math.hypot(width * normal[axis], edges[0][axis], edges[1][axis]);
      const near: number[] = [];
      for (let index = 0; index < list.length; index++)
        if (Math.abs(list[index] - centre[axis]) <= reach) near.push(index);
      return near;
    });
    const first = cross(edges[1], normal);
    const second = cross(normal, edges[0]);
    for (const i of nearX) {
      for (const j of nearY) {
        for (const k of nearZ) {
          const dx = x[i] - centre[0];
          const dy = y[j] - centre[1];
          const dz = lists[2][k] - centre[2];
          const form =
            ((dx * normal[0] + dy * normal[1] + dz * normal[2]) / width) ** 2 +
            ((dx * first[0] + dy * first[1] + dz * first[2]) / area) ** 2 +
            ((dx * second[0] + dy * second[1] + dz * second[2]) / area) ** 2;
          if (form < REACH * REACH)
            field[(i * y.length + j) * lists[2].length + k] += scale * peak * Math.exp(-form);
        }
      }
    }
  }
  return field;
}
