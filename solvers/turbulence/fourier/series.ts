// The Fourier sum on a product of coordinate lists, taken one axis at a time: a slice costs little more than a point.
import type { Sample } from '../../contract/index.js';
import { AXES } from '../../contract/kinds/transport.js';
import type { FourierGrid } from './grid.js';

/** exp(2πi·m·turns) for m from −nodes/2, as (re, im). */
function phases(nodes: number, turns: number): Float64Array {
  const table = new Float64Array(2 * nodes);
  for (let index = 0; index < nodes; index++) {
    const angle = 2 * Math.PI * (index - (nodes >> 1)) * (turns - Math.round(turns));
    table[2 * index] = Math.cos(angle);
    table[2 * index + 1] = Math.sin(angle);
  }
  return table;
}

/** Sums the last axis of `terms` against `phase`. */
function contract(terms: Float64Array, phase: Float64Array, sums: Float64Array): void {
  for (let row = 0, at = 0; row < sums.length; row += 2) {
    let re = 0;
    let im = 0;
    for (let index = 0; index < phase.length; index += 2, at += 2) {
      re += terms[at] * phase[index] - terms[at + 1] * phase[index + 1];
      im += terms[at] * phase[index + 1] + terms[at + 1] * phase[index];
    }
    sums[row] = re;
    sums[row + 1] = im;
  }
}

/** The values at the sample's points, x slowest. */
export function sumSeries(grid: FourierGrid, spectrum: Float64Array, sample: Sample): Float64Array {
  const [nx, ny = 1, nz = 1] = grid.shape;
  const [xs, ys = [0], zs = [0]] = grid.box.map(({ low, high }, axis) =>
    sample[AXES[axis]].map((position) => (position - low) / (high - low)),
  );
  const [mx, my, mz] = AXES.map((_, axis) => grid.fft.modeNumbers[axis] ?? new Int32Array(grid.fft.modes));
  const values = new Float64Array(xs.length * ys.length * zs.length);
  const [plane, line, point] = [nx * ny, nx, 1].map((count) => new Float64Array(2 * count));
  // Tables for x are kept only if they are used again.
  const xPhases = ys.length * zs.length > 1 ? xs.map((x) => phases(nx, x)) : undefined;
  zs.forEach((z, k) => {
    const phase = phases(nz, z);
    plane.fill(0);
    for (let mode = 0; mode < mx.length; mode++) {
      const at = 2 * ((mx[mode] + (nx >> 1)) * ny + my[mode] + (ny >> 1));
      const turn = 2 * (mz[mode] + (nz >> 1));
      const re = grid.copies[mode] * spectrum[2 * mode];
      const im = grid.copies[mode] * spectrum[2 * mode + 1];
      plane[at] += re * phase[turn] - im * phase[turn + 1];
      plane[at + 1] += re * phase[turn + 1] + im * phase[turn];
    }
    ys.forEach((y, j) => {
      contract(plane, phases(ny, y), line);
      xs.forEach((x, i) => {
        contract(line, xPhases?.[i] ?? phases(nx, x), point);
        values[(i * ys.length + j) * zs.length + k] = point[0];
      });
    });
  });
  return values;
}
