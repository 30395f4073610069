// Half spectra of the columns of a real matrix.
import { ComplexLines } from './complex-lines.js';
import { BLOCK, type Heap } from './heap.js';

const evenAbove = (count: number): number => count + (count % 2);

export class RealLines {
  /** A row for each column of the matrix, holding its modes 0, 1, 2… in blocks of two. */
  readonly spectra: number;
  readonly stride: number;
  private readonly lines: ComplexLines;
  private readonly modes: number;
  private readonly strips: { column: number; width: number }[] = [];

  static bytes(rows: number, columns: number): number {
    return ComplexLines.bytes(rows) + columns * (8 * rows + 3 * BLOCK) + 1024;
  }

  /** `columns` is even and at least 4. Modes from `kept` on, at most rows/2, are dropped. */
  constructor(
    private readonly heap: Heap,
    rows: number,
    readonly columns: number,
    kept: number,
  ) {
    this.lines = new ComplexLines(heap, rows);
    this.modes = evenAbove(kept);
    // An odd number of cache lines spreads a column over all cache sets.
    this.stride = 2 * BLOCK * (Math.ceil(this.modes / 4) | 1);
    this.spectra = heap.reserve(columns * this.stride);
    const whole = columns - (columns % 4);
    for (let column = 0; column < whole; column += this.lines.width / 8)
      this.strips.push({ column, width: Math.min(this.lines.width, 8 * (whole - column)) });
    // A block is four columns, so two left over go with the two before them once more.
    if (whole < columns) this.strips.push({ column: columns - 4, width: BLOCK });
  }

  /** The address of a mode's real part. Its imaginary part lies 16 bytes on. */
  place(column: number, mode: number): number {
    return this.spectra + column * this.stride + BLOCK * (mode >> 1) + 8 * (mode & 1);
  }

  /** The bytes of a row of `spectra` that hold modes. */
  get width(): number {
    return (BLOCK * this.modes) / 2;
  }

  /** Fills `spectra` with 2·Σ x(j)·exp(−2πi·jk/rows). */
  forward(matrix: number): void {
    const { lines, strips, stride } = this;
    for (let index = 0; index < strips.length; index++) {
      const { column, width } = strips[index];
      lines.transform(matrix + 8 * column, 8 * this.columns, lines.strip, width, width);
      this.heap.kernels.separate(
        lines.strip,
        lines.length,
        width,
        this.spectra + column * stride,
        stride,
        this.modes,
      );
    }
  }

  /** Sums the Fourier series in `spectra`. */
  inverse(matrix: number): void {
    const { lines, strips, stride } = this;
    for (let index = 0; index < strips.length; index++) {
      const { column, width } = strips[index];
      this.heap.kernels.combine(
        lines.strip,
        lines.length,
        width,
        this.spectra + column * stride,
        stride,
        this.modes,
      );
      lines.transform(lines.strip, width, matrix + 8 * column, 8 * this.columns, width);
    }
  }
}
