import { requireMemory } from '../contract/index.js';

export interface BandedLu {
  /** The smallest pivot over the largest, in size: 0 for a singular matrix, whose `solve` is useless. */
  pivotRatio: number;
  /** Overwrites a right-hand side with the solution. */
  solve(values: Float64Array): void;
}

/** A square matrix with `below` diagonals under the main one and `above` over it. */
export class BandedMatrix {
  private readonly entries: Float64Array;
  /** Entry (row, column) is at row·pitch + column + below. Rows have room for the fill of row swaps. */
  private readonly pitch: number;

  constructor(
    readonly size: number,
    readonly below: number,
    readonly above: number,
  ) {
    this.pitch = 2 * below + above;
    requireMemory(8 * size * (this.pitch + 1), 'a banded matrix');
    this.entries = new Float64Array(size * (this.pitch + 1));
  }

  add(row: number, column: number, value: number): void {
    if (column < row - this.below || column > row + this.above)
      throw new RangeError(`entry (${row}, ${column}) lies outside the band`);
    this.entries[row * this.pitch + column + this.below] += value;
  }

  /**
   * Gaussian elimination in place. Rows are swapped when the diagonal entry is below `threshold` times the
   * largest under it: 1 is partial pivoting, and less makes less fill.
   */
  factor(threshold = 1): BandedLu {
    const { size, below, above, pitch, entries } = this;
    const swappedWith = new Int32Array(size);
    const lastColumn = new Int32Array(size);
    let [reach, smallest, largest] = [0, Infinity, 0];
    for (let k = 0; k < size; k++) {
      const diagonal = k * pitch + k + below;
      const rows = Math.min(below, size - 1 - k);
      let best = 0;
      for (let r = 1; r <= rows; r++)
        if (Math.abs(entries[diagonal + r * pitch]) > Math.abs(entries[diagonal + best * pitch])) best = r;
      if (Math.abs(entries[diagonal]) >= threshold * Math.abs(entries[diagonal + best * pitch])) best = 0;
      swappedWith[k] = k + best;
      lastColumn[k] = reach = Math.max(reach, Math.min(size - 1, k + best + above));
      if (best > 0) swap(entries, diagonal, diagonal + best * pitch, reach - k + 1);
      const pivot = Math.abs(entries[diagonal]);
      smallest = Math.min(smallest, pivot);
      largest = Math.max(largest, pivot);
      if (pivot > 0) eliminate(entries, diagonal, pitch, rows, reach - k);
    }

    function solve(x: Float64Array): void {
      for (let k = 0; k < size; k++) {
        const value = x[swappedWith[k]];
        x[swappedWith[k]] = x[k];
        x[k] = value;
        const end = Math.min(size - 1, k + below);
        for (let row = k + 1, at = row * pitch + k + below; row <= end; row++, at += pitch)
          x[row] -= entries[at] * value;
      }
      for (let k = size - 1; k >= 0; k--) {
        const start = k * pitch + below;
        let sum = x[k];
        for (let column = lastColumn[k]; column > k; column--) sum -= entries[start + column] * x[column];
        x[k] = sum / entries[start + k];
      }
    }
    return { pivotRatio: largest > 0 ? smallest / largest : 0, solve };
  }
}

function swap(entries: Float64Array, first: number, second: number, count: number): void {
  for (let j = 0; j < count; j++) {
    const value = entries[first + j];
    entries[first + j] = entries[second + j];
    entries[second + j] = value;
  }
}

/** Clears the column under a pivot, and leaves the multipliers there. */
function eliminate(entries: Float64Array, pivot: number, pitch: number, rows: number, columns: number): void {
  for (let r = 1; r <= rows; r++) {
    const start = pivot + r * pitch;
    const factor = (entries[start] /= entries[pivot]);
    if (factor === 0) continue;
    for (let j = 1; j <= columns; j++) entries[start + j] -= factor * entries[pivot + j];
  }
}
