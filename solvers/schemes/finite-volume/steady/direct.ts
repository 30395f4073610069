import { refuse } from '../../../contract/index.js';
import { BandedMatrix } from '../../../numerics/banded-lu.js';
import type { LinearSolve } from '../../../numerics/tridiagonal-solver.js';
import { foldedIndex } from '../../../numerics/folded-index.js';
import type { Grid, GridAxis } from '../grid.js';
import type { NeighbourMatrix } from '../neighbour-matrix.js';

const reachOf = ({ sides }: GridAxis): number => (sides === 'periodic' ? 2 : 1);

/** The axes from the slowest to the fastest, in the order that makes the narrowest band. */
const bandOrder = ({ axes }: Grid): GridAxis[] =>
  axes.toSorted((a, b) => b.cells / reachOf(b) - a.cells / reachOf(a));

export function bandWidth(grid: Grid): number {
  const [slowest] = bandOrder(grid);
  return (reachOf(slowest) * grid.size) / slowest.cells;
}

const layerOf = (cell: number, { stride, cells }: GridAxis): number => Math.floor(cell / stride) % cells;

/** Banded LU. It costs size·bandWidth² multiplications. */
export function directSolve({ grid, diagonal, lower, upper }: NeighbourMatrix): LinearSolve {
  const order = bandOrder(grid);
  const rows = Int32Array.from(diagonal, (_, cell) =>
    order.reduce((row, axis) => {
      const layer = layerOf(cell, axis);
      return row * axis.cells + (axis.sides === 'periodic' ? foldedIndex(layer, axis.cells) : layer);
    }, 0),
  );
  const banded = new BandedMatrix(grid.size, bandWidth(grid), bandWidth(grid));
  // Rows are scaled alike, so that a small pivot means a singular matrix and not a slow corner of the box.
  const scales = diagonal.map(
    (own, cell) =>
      1 / ([...lower, ...upper].reduce((sum, links) => sum + Math.abs(links[cell]), Math.abs(own)) || 1),
  );
  rows.forEach((row, cell) => {
    banded.add(row, row, scales[cell] * diagonal[cell]);
    grid.axes.forEach((axis, index) => {
      const layer = layerOf(cell, axis);
      const link = (value: number, to: number): void => {
        if (value !== 0) banded.add(row, rows[cell + (to - layer) * axis.stride], scales[cell] * value);
      };
      link(lower[index][cell], (layer + axis.cells - 1) % axis.cells);
      link(upper[index][cell], (layer + 1) % axis.cells);
    });
  });
  const { solve, pivotRatio } = banded.factor(0.01);
  if (!(pivotRatio > 1e-13))
    refuse(
      'the steady state is not unique on this grid: some cells are reached by no side, through flow or diffusion',
    );
  const work = new Float64Array(grid.size);
  return (values) => {
    for (let cell = 0; cell < work.length; cell++) work[rows[cell]] = scales[cell] * values[cell];
    solve(work);
    for (let cell = 0; cell < work.length; cell++) values[cell] = work[rows[cell]];
  };
}
