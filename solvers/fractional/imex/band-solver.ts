// Factors a stencil as a band matrix. The shorter axis runs fastest, and periodic axes are folded.
import { requireMemory } from '../../contract/index.js';
import { bandIndex, factorCholesky, solveCholesky, symmetricBand } from '../../numerics/banded-cholesky.js';
import { BandedMatrix } from '../../numerics/banded-lu.js';
import { foldedIndex } from '../../numerics/folded-index.js';
import type { LinearSolve } from '../../numerics/tridiagonal-solver.js';
import { placeOn, type Mesh } from '../mesh.js';
import type { Stencil } from '../stencil.js';

export interface Band {
  rowOf: Int32Array;
  halfWidth: number;
}

function numbering({ axes, size }: Mesh, reversed: boolean): Int32Array {
  const slowestFirst = reversed ? axes.toReversed() : axes;
  return new Int32Array(size).map((_, node) =>
    slowestFirst.reduce((row, axis) => {
      const place = placeOn(axis, node);
      return row * axis.count + (axis.periodic ? foldedIndex(place, axis.count) : place);
    }, 0),
  );
}

export function narrowestBand({ mesh, arms }: Stencil): Band {
  const [first, second] = [false, true].map((reversed) => {
    const rowOf = numbering(mesh, reversed);
    const widths = arms.map(({ neighbour }) =>
      neighbour.reduce((most, other, node) => Math.max(most, rowOf[other] - rowOf[node]), 0),
    );
    return { rowOf, halfWidth: Math.max(...widths) };
  });
  return second.halfWidth < first.halfWidth ? second : first;
}

/** Rows are scaled by their nodes' volumes, which makes diffusion symmetric. Fixed nodes stand alone. */
function forEachEntry(matrix: Stencil, fixed: Uint8Array, { rowOf }: Band, add: BandedMatrix['add']): void {
  const volume = matrix.mesh.points.weight;
  matrix
    .diagonal()
    .forEach((value, node) => add(rowOf[node], rowOf[node], fixed[node] ? 1 : volume[node] * value));
  for (const { neighbour, weight } of matrix.arms) {
    neighbour.forEach((other, node) => {
      if (other !== node && !fixed[node] && !fixed[other])
        add(rowOf[node], rowOf[other], volume[node] * weight[node]);
    });
  }
}

function cholesky(matrix: Stencil, fixed: Uint8Array, band: Band): LinearSolve {
  requireMemory(8 * fixed.length * (band.halfWidth + 1), 'a banded matrix');
  const lower = symmetricBand(fixed.length, band.halfWidth);
  forEachEntry(matrix, fixed, band, (row, column, value) => {
    if (column <= row) lower.entries[bandIndex(lower, row, column)] += value;
  });
  const factor = factorCholesky(lower);
  return (values) => solveCholesky(factor, values);
}

function lu(matrix: Stencil, fixed: Uint8Array, band: Band): LinearSolve {
  const banded = new BandedMatrix(fixed.length, band.halfWidth, band.halfWidth);
  forEachEntry(matrix, fixed, band, (row, column, value) => banded.add(row, column, value));
  const { pivotRatio, solve } = banded.factor(0.1);
  if (pivotRatio === 0) throw new Error('the equations of a time step are singular; take more steps');
  return solve;
}

/** The solution is 0 at the `fixed` nodes, where the right-hand side must be 0 too. */
export function factorStencil(
  matrix: Stencil,
  fixed: Uint8Array,
  band: Band,
  isSymmetric: boolean,
): LinearSolve {
  const isDefinite = isSymmetric && matrix.own.every((value) => value > 0);
  const solve = (isDefinite ? cholesky : lu)(matrix, fixed, band);
  const [{ rowOf }, volume] = [band, matrix.mesh.points.weight];
  const rows = new Float64Array(fixed.length);
  return (values) => {
    for (let node = 0; node < rows.length; node++) rows[rowOf[node]] = volume[node] * values[node];
    solve(rows);
    for (let node = 0; node < rows.length; node++) values[node] = rows[rowOf[node]];
  };
}
