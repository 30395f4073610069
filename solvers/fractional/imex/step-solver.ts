import type { LinearSolve } from '../../numerics/tridiagonal-solver.js';
import { solveByGaussSeidel } from '../gauss-seidel.js';
import type { Stencil } from '../stencil.js';
import { factorStencil, narrowestBand } from './band-solver.js';
import { bicgstab } from './bicgstab.js';
import type { ImexSettings } from './settings.js';

/** Turns a residual into the correction of `c`. `isNew` says that the matrix has changed since the last call. */
export type StepSolver = (residual: Float64Array, c: Float64Array, isNew: boolean) => void;

/** With half-width w, a factorisation costs about as much as w²/40 iterations. */
const WIDTH_SQUARED_AN_ITERATION = 40;
const FEWEST_USEFUL_ITERATIONS = 10;

/** A matrix that serves again is factored. A wide one that may serve only once is first tried by iteration to round-off. */
export function stepSolver(
  matrix: Stencil,
  fixed: Uint8Array,
  isSymmetric: boolean,
  { linearSolver }: ImexSettings,
): StepSolver {
  if (linearSolver === 'gauss-seidel') return (residual, c) => solveByGaussSeidel(matrix, fixed, c, residual);
  let band = narrowestBand(matrix, fixed);
  const budget = band.halfWidth ** 2 / WIDTH_SQUARED_AN_ITERATION;
  let attempt = budget < FEWEST_USEFUL_ITERATIONS ? undefined : bicgstab(matrix, fixed);
  let failures = 0;
  let solve: LinearSolve | undefined;
  return (residual, _c, isNew) => {
    if (isNew) {
      solve = undefined;
      if (attempt?.(residual, budget)) return;
      if (++failures === 3) attempt = undefined;
    }
    if (!solve) {
      // A Robin side can start or cease to hold its value.
      if (band.rowOf.some((row, node) => row < 0 !== (fixed[node] === 1)))
        band = narrowestBand(matrix, fixed);
      solve = factorStencil(matrix, band, isSymmetric);
    }
    solve(residual);
  };
}
