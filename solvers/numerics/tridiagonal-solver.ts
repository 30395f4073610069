/** Row i is lower[i]·x[i−1] + diagonal[i]·x[i] + upper[i]·x[i+1]. If cyclic, the indices wrap. */
export interface Tridiagonal {
  lower: Float64Array;
  diagonal: Float64Array;
  upper: Float64Array;
}

/** Overwrites a right-hand side with the solution. */
export type LinearSolve = (values: Float64Array) => void;

/** Thomas's algorithm on the first `size` rows. */
function thomas({ lower, diagonal, upper }: Tridiagonal, size: number): LinearSolve {
  const inversePivot = new Float64Array(size);
  for (let i = 0; i < size; i++)
    inversePivot[i] = 1 / (diagonal[i] - (i > 0 ? lower[i] * upper[i - 1] * inversePivot[i - 1] : 0));
  return (x) => {
    x[0] *= inversePivot[0];
    for (let i = 1; i < size; i++) x[i] = (x[i] - lower[i] * x[i - 1]) * inversePivot[i];
    for (let i = size - 2; i >= 0; i--) x[i] -= upper[i] * inversePivot[i] * x[i + 1];
  };
}

/**
 * Factors once for many solves; the matrix must stay unchanged meanwhile. There is no pivoting, so it suits
 * diagonally dominant and positive definite matrices. For others there is `BandedMatrix`.
 */
export function factorTridiagonal(matrix: Tridiagonal, cyclic = false): LinearSolve {
  const { lower, diagonal, upper } = matrix;
  const last = diagonal.length - 1;
  if (!cyclic) return thomas(matrix, last + 1);
  if (last === 0) return (x) => void (x[0] /= lower[0] + diagonal[0] + upper[0]);

  // The last unknown is a border: the others respond linearly to it.
  const solveInner = thomas(matrix, last);
  const response = new Float64Array(last);
  response[0] = lower[0];
  response[last - 1] += upper[last - 1];
  solveInner(response);
  const pivot = diagonal[last] - upper[last] * response[0] - lower[last] * response[last - 1];
  return (x) => {
    solveInner(x);
    x[last] = (x[last] - upper[last] * x[0] - lower[last] * x[last - 1]) / pivot;
    for (let i = 0; i < last; i++) x[i] -= response[i] * x[last];
  };
}
