// The deformation F = QT around a marker, with Q orthonormal and T upper triangular (Götzfried et al., Eqs. 19 and 20).
// A step turns Q into Q′R by Gram–Schmidt; then s_i += ln R_ii and T ← RT. Matrices are 3 × 3, by rows.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** Offsets in a marker's record. T and its inverse are each stored as a matrix and the logarithm of a factor. */
const [GROWTH, FORWARD, BACKWARD] = [9, 12, 22];
export const [FRAME, RECORD] = [0, 32];
const RESCALE_ABOVE = 1e50;

const factor = new Float64Array(9);

export function startDeformation(records: Float64Array, at: number): void {
  for (const matrix of [FRAME, FORWARD, BACKWARD])
    for (const diagonal of [0, 4, 8]) records[at + matrix + diagonal] = 1;
}

function orthonormalise(records: Float64Array, frame: number): void {
  for (let column = 0; column < 3; column++) {
    const own = frame + column;
    for (let earlier = 0; earlier < column; earlier++) {
      const other = frame + earlier;
      let overlap = 0;
      for (let row = 0; row < 9; row += 3) overlap += records[own + row] * records[other + row];
      for (let row = 0; row < 9; row += 3) records[own + row] -= overlap * records[other + row];
      factor[3 * earlier + column] = overlap;
    }
    const length = Math.sqrt(records[own] ** 2 + records[own + 3] ** 2 + records[own + 6] ** 2);
    for (let row = 0; row < 9; row += 3) records[own + row] /= length;
    factor[4 * column] = length;
  }
}

/** Stretching is exponential, so a long run would overflow. */
function rescale(records: Float64Array, matrix: number): void {
  let largest = 0;
  for (let entry = 0; entry < 9; entry++) largest = Math.max(largest, Math.abs(records[matrix + entry]));
  if (largest < RESCALE_ABOVE) return;
  for (let entry = 0; entry < 9; entry++) records[matrix + entry] /= largest;
  records[matrix + 9] += Math.log(largest);
}

/** Makes the frame orthonormal again, and books what that took out. */
export function absorbStretching(records: Float64Array, at: number): void {
  orthonormalise(records, at + FRAME);
  const forward = at + FORWARD;
  const backward = at + BACKWARD;
  for (let row = 0; row < 3; row++) {
    records[at + GROWTH + row] += Math.log(factor[4 * row]);
    for (let column = row; column < 3; column++) {
      let product = 0;
      for (let inner = row; inner <= column; inner++)
        product += factor[3 * row + inner] * records[forward + 3 * inner + column];
      records[forward + 3 * row + column] = product;
      // T⁻¹ ← T⁻¹R⁻¹ by substitution. Inverting T at the end would lose its smallest singular value.
      let rest = records[backward + 3 * row + column];
      for (let inner = row; inner < column; inner++)
        rest -= records[backward + 3 * row + inner] * factor[3 * inner + column];
      records[backward + 3 * row + column] = rest / factor[4 * column];
    }
  }
  rescale(records, forward);
  rescale(records, backward);
}

function logNorm(records: Float64Array, matrix: number): number {
  const entries = Matrix.from1DArray(3, 3, records.subarray(matrix, matrix + 9));
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return Math.log(new SingularValueDecomposition(entries, options).norm2) + records[matrix + 9];
}

/** The s_i, largest first. */
export function logGrowths(records: Float64Array, at: number): number[] {
  return [...records.subarray(at + GROWTH, at + GROWTH + 3)].sort((a, b) => b - a);
}

/** The logarithms of the singular values of T, largest first. */
export function logStretches(records: Float64Array, at: number): number[] {
  const [most, least] = [logNorm(records, at + FORWARD), -logNorm(records, at + BACKWARD)];
  return [most, logGrowths(records, at).reduce((sum, growth) => sum + growth) - most - least, least];
}
