import { addScaled, dot } from './vectors.js';

/** Writes A·x into `product`. */
export type MatrixProduct = (x: Float64Array, product: Float64Array) => void;

/** Hestenes and Stiefel's method for a symmetric positive definite A. It keeps its work arrays between solves. */
export class ConjugateGradients {
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;

  constructor(size: number) {
    [this.residual, this.direction, this.product] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Improves the guess `x` until ‖b − A·x‖ ≤ tolerance·‖b‖, and returns the number of iterations. */
  solve(multiply: MatrixProduct, b: Float64Array, x: Float64Array, tolerance = 1e-12): number {
    const { residual, direction, product } = this;
    const goal = tolerance ** 2 * dot(b, b);
    if (goal === 0) x.fill(0);
    multiply(x, product);
    for (let i = 0; i < b.length; i++) direction[i] = residual[i] = b[i] - product[i];
    let square = dot(residual, residual);
    for (let iteration = 0; iteration < 1000 + 10 * b.length; iteration++) {
      if (!Number.isFinite(square)) throw new Error('the solution blew up in a linear solve');
      if (square <= goal) return iteration;
      multiply(direction, product);
      const length = square / dot(direction, product);
      addScaled(x, length, direction);
      addScaled(residual, -length, product);
      const previous = square;
      square = dot(residual, residual);
      const turn = square / previous;
      for (let i = 0; i < b.length; i++) direction[i] = residual[i] + turn * direction[i];
    }
    throw new Error('conjugate gradients did not converge: the matrix is not positive definite');
  }
}
