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

/** Forward substitution of rows `top` to `top + 3`, each with a full band. One load of a value serves all four. */
function forwardFour(entries: Float64Array, width: number, top: number, values: Float64Array): void {
  const a = (top + 1) * width;
  const b = a + width;
  const c = b + width;
  const d = c + width;
  const first = top - width;
  let sumA = values[top] - entries[a + first] * values[first];
  let value = values[first + 1];
  sumA -= entries[a + first + 1] * value;
  let sumB = values[top + 1] - entries[b + first + 1] * value;
  value = values[first + 2];
  sumA -= entries[a + first + 2] * value;
  sumB -= entries[b + first + 2] * value;
  let sumC = values[top + 2] - entries[c + first + 2] * value;
  let sumD = values[top + 3];
  for (let k = first + 3; k < top; k++) {
    value = values[k];
    sumA -= entries[a + k] * value;
    sumB -= entries[b + k] * value;
    sumC -= entries[c + k] * value;
    sumD -= entries[d + k] * value;
  }
  values[top] = sumA *= entries[a + top];
  values[top + 1] = sumB = (sumB - entries[b + top] * sumA) * entries[b + top + 1];
  values[top + 2] = sumC =
    (sumC - entries[c + top] * sumA - entries[c + top + 1] * sumB) * entries[c + top + 2];
  sumD -= entries[d + top] * sumA + entries[d + top + 1] * sumB + entries[d + top + 2] * sumC;
  values[top + 3] = sumD * entries[d + top + 3];
}

/** Back substitution of the same four rows, with one store for each value above them. */
function backwardFour(entries: Float64Array, width: number, top: number, values: Float64Array): void {
  const a = (top + 1) * width;
  const b = a + width;
  const c = b + width;
  const d = c + width;
  const first = top - width;
  const xD = (values[top + 3] *= entries[d + top + 3]);
  const xC = (values[top + 2] - entries[d + top + 2] * xD) * entries[c + top + 2];
  const xB = (values[top + 1] - entries[d + top + 1] * xD - entries[c + top + 1] * xC) * entries[b + top + 1];
  const xA =
    (values[top] - entries[d + top] * xD - entries[c + top] * xC - entries[b + top] * xB) * entries[a + top];
  values[top + 2] = xC;
  values[top + 1] = xB;
  values[top] = xA;
  for (let k = first + 3; k < top; k++)
    values[k] -= entries[a + k] * xA + entries[b + k] * xB + (entries[c + k] * xC + entries[d + k] * xD);
  values[first + 2] -=
    entries[a + first + 2] * xA + entries[b + first + 2] * xB + entries[c + first + 2] * xC;
  values[first + 1] -= entries[a + first + 1] * xA + entries[b + first + 1] * xB;
  values[first] -= entries[a + first] * xA;
}

/** Overwrites the right-hand side with the solution. */
export function solveCholesky({ size, halfBandwidth, entries }: CholeskyFactor, values: Float64Array): void {
  // The first rows, whose band is cut short, go one by one; so do all rows of a narrow band.
  const single =
    halfBandwidth < 3 || size <= halfBandwidth ? size : halfBandwidth + ((size - halfBandwidth) % 4);
  for (let row = 0; row < single; row++) {
    const base = (row + 1) * halfBandwidth;
    let sum = values[row];
    for (let k = Math.max(0, row - halfBandwidth); k < row; k++) sum -= entries[base + k] * values[k];
    values[row] = sum * entries[base + row];
  }
  for (let top = single; top < size; top += 4) forwardFour(entries, halfBandwidth, top, values);
  for (let top = size - 4; top >= single; top -= 4) backwardFour(entries, halfBandwidth, top, values);
  for (let row = single - 1; row >= 0; row--) {
    const base = (row + 1) * halfBandwidth;
    const solved = (values[row] *= entries[base + row]);
    for (let k = Math.max(0, row - halfBandwidth); k < row; k++) values[k] -= entries[base + k] * solved;
  }
}
