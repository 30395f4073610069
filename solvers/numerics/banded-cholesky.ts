// A = L Lᵀ for a symmetric positive definite band matrix. With n rows and half-bandwidth w, factoring takes
// n·w²/2 multiplications and a solve 2·n·w.

/** The lower band, row by row with the diagonal last. Reach an entry through `bandIndex`. */
export interface SymmetricBand {
  readonly size: number;
  readonly halfBandwidth: number;
  readonly entries: Float64Array;
}

/** L in the layout of its matrix, with each diagonal entry inverted. */
export interface CholeskyFactor extends SymmetricBand {
  readonly factored: true;
}

export function symmetricBand(size: number, halfBandwidth: number): SymmetricBand {
  return { size, halfBandwidth, entries: new Float64Array(size * (halfBandwidth + 1)) };
}

/** Where A[row][column] is stored, for row − halfBandwidth ≤ column ≤ row. */
export function bandIndex({ halfBandwidth }: SymmetricBand, row: number, column: number): number {
  return (row + 1) * halfBandwidth + column;
}

/** Overwrites the matrix with its factor. Throws if it is not positive definite. */
export function factorCholesky(matrix: SymmetricBand): CholeskyFactor {
  const { size, halfBandwidth, entries } = matrix;
  for (let row = 0; row < size; row++) {
    const first = Math.max(0, row - halfBandwidth);
    const rowBase = (row + 1) * halfBandwidth;
    let pivot = entries[rowBase + row];
    for (let column = first; column < row; column++) {
      const columnBase = (column + 1) * halfBandwidth;
      let sum = entries[rowBase + column];
      for (let k = first; k < column; k++) sum -= entries[rowBase + k] * entries[columnBase + k];
      sum *= entries[columnBase + column];
      entries[rowBase + column] = sum;
      pivot -= sum * sum;
    }
    if (!(pivot > 0 && pivot < Infinity))
      throw new Error(`the matrix is not positive definite: pivot ${pivot} in row ${row}`);
    entries[rowBase + row] = 1 / Math.sqrt(pivot);
  }
  return { ...matrix, factored: true };
}

/** Overwrites the right-hand side with the solution. */
export function solveCholesky({ size, halfBandwidth, entries }: CholeskyFactor, values: Float64Array): void {
  for (let row = 0; row < size; row++) {
    const base = (row + 1) * halfBandwidth;
    let sum = values[row];
    for (let k = Math.max(0, row - halfBandwidth); k < row; k++) sum -= entries[base + k] * values[k];
    values[row] = sum * entries[base + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const base = (row + 1) * halfBandwidth;
    const solved = (values[row] *= entries[base + row]);
    for (let k = Math.max(0, row - halfBandwidth); k < row; k++) values[k] -= entries[base + k] * solved;
  }
}
