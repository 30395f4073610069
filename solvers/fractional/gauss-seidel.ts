import type { Stencil } from './stencil.js';

const TOLERANCE = 1e-12;
/** The iteration has stalled if so many sweeps do not halve its change. */
const PATIENCE = 20_000;

/**
 * Overwrites `values` with the solution x of S x = values, where x is 0 at the `fixed` nodes. It corrects `base`:
 * sweeps start from 0 and end when the largest change is at most 1e-12·max|base + x|.
 */
export function solveByGaussSeidel(
  matrix: Stencil,
  fixed: Uint8Array,
  base: Float64Array,
  values: Float64Array,
): void {
  const { own, arms } = matrix;
  const diagonal = matrix.diagonal();
  const x = new Float64Array(values.length);
  for (let sweep = 1, earlier = Infinity; ; sweep++) {
    let [change, size] = [0, 0];
    for (let node = 0; node < x.length; node++) {
      if (!fixed[node]) {
        let residual = values[node] - own[node] * x[node];
        for (const { neighbour, weight } of arms) residual -= weight[node] * (x[neighbour[node]] - x[node]);
        const move = residual / diagonal[node];
        x[node] += move;
        change = Math.max(change, Math.abs(move));
      }
      size = Math.max(size, Math.abs(base[node] + x[node]));
    }
    const isDue = sweep % PATIENCE === 1;
    if (!Number.isFinite(change)) throw new Error('the solution blew up in a Gauss–Seidel sweep');
    if (change <= TOLERANCE * size) return values.set(x);
    if (isDue && change > earlier / 2)
      throw new Error(
        `Gauss–Seidel stalled after ${sweep} sweeps; take more steps, or linearSolver "direct"`,
      );
    if (isDue) earlier = change;
  }
}
