// The exact advection by a shear u_b that does not depend on x_b (Meunier and Villermaux, Appendix A): ĉ goes back to
// the nodes of the other axes only, is multiplied by exp(−i·k_b·u_b·Δ), and comes forward again.
import { ComplexLines } from '../../numerics/fft/complex-lines.js';
import { BLOCK, Heap } from '../../numerics/fft/heap.js';
import type { FourierGrid } from '../../turbulence/index.js';

export class Shift {
  /** A row for each node of the other axes, holding m_b = 1, 2, … in blocks of two. Modes with m_b = 0 do not move. */
  private readonly rows: Float64Array;
  private readonly rowLength: number;
  private readonly lines: ComplexLines[];
  /** Where each stored mode, or its conjugate, goes in and comes out. Going in reversed makes the transform an inverse. */
  private readonly entries: Int32Array;
  private readonly exits: Int32Array;
  /** The sign of each mode's m_b. */
  private readonly signs: Int8Array;
  private readonly fundamental: number;

  constructor(grid: FourierGrid, along: number) {
    const { shape, box, fft } = grid;
    const others = shape.map((_, axis) => axis).filter((axis) => axis !== along);
    // An odd number of cache lines spreads a column over all cache sets.
    this.rowLength = 8 * (Math.ceil((shape[along] / 2 - 1) / 4) | 1);
    const doubles = (fft.points / shape[along]) * this.rowLength;
    const heap = new Heap(
      others.reduce((bytes, axis) => bytes + ComplexLines.bytes(shape[axis]), 8 * doubles + 1024),
    );
    this.rows = heap.doubles(doubles);
    this.lines = others.map((axis) => new ComplexLines(heap, shape[axis]));
    this.fundamental = (2 * Math.PI) / (box[along].high - box[along].low);
    this.signs = Int8Array.from(fft.modeNumbers[along], Math.sign);
    const places = (direction: number): Int32Array =>
      fft.modeNumbers[along].map((m, mode) => {
        let row = 0;
        for (const axis of others)
          row =
            row * shape[axis] +
            ((shape[axis] + direction * Math.sign(m) * fft.modeNumbers[axis][mode]) % shape[axis]);
        const lane = Math.abs(m) - 1;
        return row * this.rowLength + 4 * (lane >> 1) + (lane & 1);
      });
    this.entries = places(-1);
    this.exits = places(1);
  }

  /** `speeds` holds u_b at the nodes of the other axes, the first slowest. */
  apply(spectrum: Float64Array, speeds: Float64Array, step: number): void {
    const { rows, entries, exits, signs } = this;
    rows.fill(0);
    for (let mode = 0; mode < signs.length; mode++) {
      if (signs[mode] === 0) continue;
      rows[entries[mode]] = spectrum[2 * mode];
      rows[entries[mode] + 2] = signs[mode] * spectrum[2 * mode + 1];
    }
    this.transform();
    this.turn(speeds, step);
    this.transform();
    for (let mode = 0; mode < signs.length; mode++) {
      if (signs[mode] === 0) continue;
      spectrum[2 * mode] = rows[exits[mode]];
      spectrum[2 * mode + 1] = signs[mode] * rows[exits[mode] + 2];
    }
  }

  /** Multiplies by the phases, and by the scale of the round trip. */
  private turn(speeds: Float64Array, step: number): void {
    const { rows, rowLength } = this;
    for (let row = 0; row < speeds.length; row++) {
      const angle = -this.fundamental * speeds[row] * step;
      const cos = Math.cos(2 * angle);
      const sin = Math.sin(2 * angle);
      for (let lane = 0; lane < 2; lane++) {
        let re = (lane ? cos : Math.cos(angle)) / speeds.length;
        let im = (lane ? sin : Math.sin(angle)) / speeds.length;
        for (let at = row * rowLength + lane; at < (row + 1) * rowLength; at += 4) {
          const real = rows[at];
          rows[at] = real * re - rows[at + 2] * im;
          rows[at + 2] = real * im + rows[at + 2] * re;
          const next = re * cos - im * sin;
          im = re * sin + im * cos;
          re = next;
        }
      }
    }
  }

  private transform(): void {
    const { byteOffset, byteLength } = this.rows;
    let slab = byteLength;
    for (const lines of this.lines) {
      const stride = slab / lines.length;
      for (let start = byteOffset; start < byteOffset + byteLength; start += slab)
        for (let at = 0; at + BLOCK <= stride; at += lines.width)
          lines.transform(start + at, stride, start + at, stride, Math.min(lines.width, stride - at));
      slab = stride;
    }
  }
}
