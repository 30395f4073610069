// Lanczos on K⁻¹m, which is symmetric in the inner product ⟨a, b⟩ = Σ m a b, from the constant vector.
// It runs on √m·c, for which that inner product is the plain one, with m scaled to a sum of 1 so that no square overflows.
import type { SolveContext } from '../../contract/index.js';
import { solveCholesky, type CholeskyFactor } from '../../numerics/banded-cholesky.js';
import { dot, norm } from '../../numerics/vectors.js';
import { orthogonalise } from './orthogonalise.js';

/** A residual this far below its size before orthogonalisation is round-off. */
const EXHAUSTED = 1e-13;

export interface KrylovSpace {
  /** Orthonormal vectors, each √m times a concentration. */
  basis: Float64Array[];
  /** K⁻¹m in that basis. */
  diagonal: number[];
  offDiagonal: number[];
  /** Whether the space holds every mode that the inlet excites. */
  exhausted: boolean;
}

export function lanczos(
  conductance: CholeskyFactor,
  rootMasses: Float64Array,
  steps: number,
  context: SolveContext,
): KrylovSpace {
  const space: KrylovSpace = { basis: [], diagonal: [], offDiagonal: [], exhausted: false };
  const cells = rootMasses.length;
  let residual = rootMasses.slice();
  let size = norm(residual);
  while (true) {
    const vector = residual;
    for (let cell = 0; cell < cells; cell++) vector[cell] /= size;
    space.basis.push(vector);

    residual = new Float64Array(cells);
    for (let cell = 0; cell < cells; cell++) residual[cell] = rootMasses[cell] * vector[cell];
    solveCholesky(conductance, residual);
    for (let cell = 0; cell < cells; cell++) residual[cell] *= rootMasses[cell];
    space.diagonal.push(dot(vector, residual));

    const before = norm(residual);
    orthogonalise(residual, space.basis);
    size = norm(residual);
    context.progress((space.basis.length / steps) ** 2);
    space.exhausted = size < EXHAUSTED * before || space.basis.length === cells;
    if (space.exhausted || space.basis.length === steps) return space;
    space.offDiagonal.push(size);
  }
}
