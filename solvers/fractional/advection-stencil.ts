// u·c_x with an upwind bias q, which is dropped next to an end (Ghosh, Chauhan and Sircar, equation 3.1):
//   u_i (c_{i+1} − c_{i−1})/2h + (q/3h)·[max(u_i, 0)(c_{i−2} − 3c_{i−1} + 3c_i − c_{i+1})
//                                       + min(u_i, 0)(c_{i−1} − 3c_i + 3c_{i+1} − c_{i+2})]
import type { Stencil } from './stencil.js';

/** Sets the arms along one axis of a stencil of reach 2, at every node but the ends. */
export function setAdvection(stencil: Stencil, axis: number, velocity: Float64Array, upwind: number): void {
  const { count, stride, spacing, periodic } = stencil.mesh.axes[axis];
  const [farBehind, behind, ahead, farAhead] = [-2, -1, 1, 2].map((offset) => stencil.weights(axis, offset));
  const margin = periodic ? 0 : 1;
  for (let start = 0; start < velocity.length; start += count * stride) {
    for (let place = margin; place < count - margin; place++) {
      const bias = periodic || (place > 1 && place < count - 2) ? upwind / (3 * spacing) : 0;
      for (let node = start + place * stride, end = node + stride; node < end; node++) {
        const u = velocity[node];
        const central = u / (2 * spacing);
        const forward = u > 0 ? bias * u : 0;
        const backward = u < 0 ? bias * u : 0;
        farBehind[node] = forward;
        behind[node] = backward - 3 * forward - central;
        ahead[node] = central - forward + 3 * backward;
        farAhead[node] = -backward;
      }
    }
  }
}
