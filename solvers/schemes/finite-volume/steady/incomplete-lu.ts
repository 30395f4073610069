// A ≈ (P + L)·P⁻¹·(P + U), with L and U the links of A to earlier and later cells and the pivots P chosen to match its
// diagonal (Meijerink and van der Vorst 1977, Math. Comp. 31, 148). Links that wrap around are left out.
import type { LinearSolve } from '../../../numerics/tridiagonal-solver.js';
import type { NeighbourMatrix } from '../neighbour-matrix.js';

export function incompleteLu({ grid, diagonal, lower, upper }: NeighbourMatrix): LinearSolve {
  const { size, axes } = grid;
  const inside = (links: Float64Array[], end: number): Float64Array[] =>
    axes.map(({ stride, cells }, index) =>
      links[index].map((link, cell) => (Math.floor(cell / stride) % cells === end * (cells - 1) ? 0 : link)),
    );
  const [earlier, later] = [inside(lower, 0), inside(upper, 1)];
  const strides = axes.map(({ stride }) => stride);
  const inversePivot = new Float64Array(size);
  for (let cell = 0; cell < size; cell++) {
    let pivot = diagonal[cell];
    for (let k = 0; k < strides.length; k++) {
      const other = cell - strides[k];
      if (other >= 0) pivot -= earlier[k][cell] * later[k][other] * inversePivot[other];
    }
    inversePivot[cell] = 1 / pivot;
  }
  return (x) => {
    for (let cell = 0; cell < size; cell++) {
      let sum = x[cell];
      for (let k = 0; k < strides.length; k++)
        if (cell >= strides[k]) sum -= earlier[k][cell] * x[cell - strides[k]];
      x[cell] = sum * inversePivot[cell];
    }
    for (let cell = size - 1; cell >= 0; cell--) {
      let sum = 0;
      for (let k = 0; k < strides.length; k++)
        if (cell + strides[k] < size) sum += later[k][cell] * x[cell + strides[k]];
      x[cell] -= sum * inversePivot[cell];
    }
  };
}
