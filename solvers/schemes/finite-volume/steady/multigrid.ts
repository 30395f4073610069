// An approximate inverse by multigrid: cells merge in pairs along each axis and their equations add up, which keeps
// the signs of an upwind matrix. Incomplete LU smooths, and the coarsest grid is solved directly.
import type { LinearSolve } from '../../../numerics/tridiagonal-solver.js';
import { addScaled } from '../../../numerics/vectors.js';
import { gridWith } from '../grid.js';
import { NeighbourMatrix } from '../neighbour-matrix.js';
import { bandWidth, directSolve } from './direct.js';
import { incompleteLu } from './incomplete-lu.js';

/** Up to this band width a direct solve costs no more than a cycle. */
const NARROW_BAND = 40;

function coarsen(fine: NeighbourMatrix): { coarse: NeighbourMatrix; parents: Int32Array } {
  const { axes } = fine.grid;
  const coarse = new NeighbourMatrix(
    gridWith(
      axes,
      axes.map(({ cells }) => Math.ceil(cells / 2)),
    ),
  );
  const parents = new Int32Array(fine.grid.size);
  for (let cell = 0; cell < parents.length; cell++) {
    const layers = axes.map(({ stride, cells }) => Math.floor(cell / stride) % cells);
    const parent = (parents[cell] = layers.reduce(
      (sum, layer, k) => sum + (layer >> 1) * coarse.grid.axes[k].stride,
      0,
    ));
    coarse.diagonal[parent] += fine.diagonal[cell];
    layers.forEach((layer, k) => {
      const isFirstOfPair = layer % 2 === 0;
      (isFirstOfPair ? coarse.lower[k] : coarse.diagonal)[parent] += fine.lower[k][cell];
      (isFirstOfPair && layer < axes[k].cells - 1 ? coarse.diagonal : coarse.upper[k])[parent] +=
        fine.upper[k][cell];
    });
  }
  return { coarse, parents };
}

export function multigrid(matrix: NeighbourMatrix, cycles = 1): LinearSolve {
  if (bandWidth(matrix.grid) <= NARROW_BAND) return directSolve(matrix);
  const { coarse, parents } = coarsen(matrix);
  const [smooth, solveCoarse] = [incompleteLu(matrix), multigrid(coarse, 2)];
  const [known, residual] = [0, 1].map(() => new Float64Array(parents.length));
  const merged = new Float64Array(coarse.grid.size);
  const correctCoarsely: LinearSolve = (values) => {
    merged.fill(0);
    for (let cell = 0; cell < values.length; cell++) merged[parents[cell]] += values[cell];
    solveCoarse(merged);
    for (let cell = 0; cell < values.length; cell++) values[cell] = merged[parents[cell]];
  };
  function improve(x: Float64Array, correct: LinearSolve): void {
    matrix.multiply(x, residual);
    for (let cell = 0; cell < x.length; cell++) residual[cell] = known[cell] - residual[cell];
    correct(residual);
    addScaled(x, 1, residual);
  }
  return (x) => {
    known.set(x);
    smooth(x);
    for (let cycle = 0; cycle < cycles; cycle++) {
      improve(x, correctCoarsely);
      improve(x, smooth);
    }
  };
}
