// David and Sagaut, DRP scheme optimization, §3. With U the interior nodes by the levels 1…N, the scheme is
//   𝓐(U) = M1·U + U·M2 + 𝓛(U) = M0,
// where M0 is minus the terms outside U: both ends, level 0 and level N + 1. For the exact X and F = 𝓐(X) − M0,
// the error E = U − X solves the Sylvester equation 𝓐(E) = −F.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { refuse, type Row } from '../../contract/index.js';
import { BandedMatrix } from '../../numerics/banded-lu.js';
import { norm } from '../../numerics/vectors.js';
import { termsOf } from './coefficients.js';
import type { Coefficients } from './settings.js';

const NEGLIGIBLE = 1e-12;

function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  return new Matrix(
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => entry(row, column)),
    ),
  );
}

function tridiagonal(size: number, below: number, on: number, above: number): Matrix {
  return matrixOf(size, size, (row, column) => [below, on, above][column - row + 1] ?? 0);
}

export class MatrixForm {
  private readonly solution: Matrix;
  private readonly exact: Matrix;
  private readonly m0: Matrix;
  private readonly m1: Matrix;
  private readonly m2: Matrix;
  private readonly forcing: Matrix;

  /** `levels` holds every node of the levels 0…N + 1. */
  constructor(
    private readonly coefficients: Coefficients,
    levels: readonly Float64Array[],
    exactAt: (node: number, level: number) => number,
  ) {
    const { alpha, beta, gamma, delta, epsilon } = coefficients;
    const [rows, columns] = [levels[0].length - 2, levels.length - 2];
    const terms = termsOf(coefficients);
    this.solution = matrixOf(rows, columns, (row, column) => levels[column + 1][row + 1]);
    this.exact = matrixOf(rows, columns, (row, column) => exactAt(row + 1, column + 1));
    this.m1 = tridiagonal(rows, epsilon, beta, delta);
    this.m2 = tridiagonal(columns, alpha, 0, gamma);
    this.m0 = matrixOf(rows, columns, (row, column) =>
      terms
        .filter(({ node, level }) => !this.isInside(row + node, column + level))
        .reduce(
          (sum, { weight, node, level }) => sum - weight * levels[column + level + 1][row + node + 1],
          0,
        ),
    );
    this.forcing = this.apply(this.exact).sub(this.m0);
  }

  /** The table `matrix`: the norms, the paper's three objectives and its bound on ‖F‖. */
  measures(): Row {
    const { solution, exact, m0, m1, m2, forcing } = this;
    const { alpha, beta, gamma, delta, epsilon } = this.coefficients;
    const { rows, columns } = solution;
    const [f1, f2, f3] = [Math.hypot(Math.SQRT2 * beta, delta, epsilon), Math.hypot(alpha, gamma), m0.norm()];
    const [space, time] = [m1, m2].map((matrix) => new SingularValueDecomposition(matrix));
    const rotated = space.leftSingularVectors.transpose().mmul(forcing).mmul(time.rightSingularVectors);
    const least = NEGLIGIBLE * (space.norm2 ** 2 + time.norm2 ** 2);
    const split = matrixOf(rows, columns, (row, column) => {
      const square = space.diagonal[row] ** 2 + time.diagonal[column] ** 2;
      return square > least ? rotated.get(row, column) / Math.sqrt(square) : 0;
    });
    return {
      residual: this.apply(solution).sub(m0).norm(),
      errorNorm: Matrix.sub(solution, exact).norm(),
      forcingNorm: forcing.norm(),
      f1,
      f2,
      f3,
      bound:
        Math.sqrt(rows * columns) *
        (exact.norm() * (f1 * Math.sqrt(rows / 2) + f2 * Math.sqrt(columns / 2)) + f3),
      sigmaMax1: space.norm2,
      sigmaMax2: time.norm2,
      splitNorm: split.norm(),
    };
  }

  /** ‖E‖ from solving 𝓐(E) = −F, with the unknowns numbered level by level. */
  solvedErrorNorm(): number {
    const { rows, columns } = this.solution;
    const terms = termsOf(this.coefficients);
    const offsets = terms.map(({ node, level }) => level * rows + node);
    const system = new BandedMatrix(rows * columns, -Math.min(0, ...offsets), Math.max(0, ...offsets));
    const error = new Float64Array(rows * columns);
    for (let column = 0, at = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++, at++) {
        error[at] = -this.forcing.get(row, column);
        terms.forEach(({ weight, node, level }, index) => {
          if (this.isInside(row + node, column + level)) system.add(at, at + offsets[index], weight);
        });
      }
    }
    const { pivotRatio, solve } = system.factor();
    if (pivotRatio < NEGLIGIBLE)
      refuse(
        `the Sylvester equation is singular for ${rows + 1} intervals and ${columns} steps; change resolution or courant`,
      );
    solve(error);
    return norm(error);
  }

  private isInside(row: number, column: number): boolean {
    return row >= 0 && row < this.solution.rows && column >= 0 && column < this.solution.columns;
  }

  /** 𝓐. The corner terms ζ, η, θ and ϑ make 𝓛. */
  private apply(values: Matrix): Matrix {
    const corners = termsOf(this.coefficients).filter(({ node, level }) => node !== 0 && level !== 0);
    const cornerSum = matrixOf(values.rows, values.columns, (row, column) =>
      corners
        .filter(({ node, level }) => this.isInside(row + node, column + level))
        .reduce((sum, { weight, node, level }) => sum + weight * values.get(row + node, column + level), 0),
    );
    return this.m1.mmul(values).add(values.mmul(this.m2)).add(cornerSum);
  }
}
