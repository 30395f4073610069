// Stabilised biconjugate gradients (van der Vorst 1992, SIAM J. Sci. Stat. Comput. 13, 631), on rows scaled by their diagonal.
import { dot } from '../../numerics/vectors.js';
import type { Stencil } from '../stencil.js';

const TOLERANCE = 1e-13;

/** Tries to solve S x = values in place, with x = 0 at the `fixed` nodes. On failure `values` are left alone. */
export type Attempt = (values: Float64Array, mostIterations: number) => boolean;

export function bicgstab(matrix: Stencil, fixed: Uint8Array): Attempt {
  const size = fixed.length;
  const [x, residual, shadow, direction, image, second] = Array.from(
    { length: 6 },
    () => new Float64Array(size),
  );

  return (values, mostIterations) => {
    const scale = matrix.diagonal();
    for (let node = 0; node < size; node++) {
      scale[node] = fixed[node] ? 0 : 1 / scale[node];
      shadow[node] = direction[node] = residual[node] = scale[node] * values[node];
    }
    const multiply = (vector: Float64Array, product: Float64Array): void => {
      matrix.apply(1, vector, product.fill(0));
      for (let node = 0; node < size; node++) product[node] *= scale[node];
    };
    x.fill(0);
    let rho = dot(residual, residual);
    if (rho === 0) return values.every((value) => value === 0);
    const goal = TOLERANCE ** 2 * rho;
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      multiply(direction, image);
      const alpha = rho / dot(shadow, image);
      for (let node = 0; node < size; node++) residual[node] -= alpha * image[node];
      multiply(residual, second);
      const omega = dot(second, residual) / dot(second, second) || 0;
      let [nextRho, remaining] = [0, 0];
      for (let node = 0; node < size; node++) {
        x[node] += alpha * direction[node] + omega * residual[node];
        const left = (residual[node] -= omega * second[node]);
        nextRho += shadow[node] * left;
        remaining += left * left;
      }
      if (!Number.isFinite(remaining)) return false;
      if (remaining <= goal) {
        // The recurrence can drift from the true residual.
        multiply(x, image);
        for (let node = 0; node < size; node++) image[node] -= shadow[node];
        if (!(dot(image, image) <= 1e4 * goal)) return false;
        values.set(x);
        return true;
      }
      const beta = (nextRho / rho) * (alpha / omega);
      rho = nextRho;
      for (let node = 0; node < size; node++)
        direction[node] = residual[node] + beta * (direction[node] - omega * image[node]);
    }
    return false;
  };
}
