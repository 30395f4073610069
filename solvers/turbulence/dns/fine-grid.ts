// The grid of the scalar and the particles: the flow's own, or one that is finer and takes û padded with zeros.
import { FourierGrid } from '../fourier/grid.js';
import type { Dealiasing } from '../fourier/shape.js';

export class FineGrid {
  readonly grid: FourierGrid;
  /** The velocity at the nodes, and three fields that anyone may overwrite. */
  readonly velocity: Float64Array[];
  readonly scratch: Float64Array[];
  private readonly places?: Int32Array;
  private readonly padded?: Float64Array;

  constructor(coarse: FourierGrid, refine: number, dealias: Dealiasing) {
    const shape = coarse.shape.map((nodes) => nodes * refine);
    this.grid = refine === 1 ? coarse : new FourierGrid(coarse.box, shape, dealias);
    this.velocity = shape.map(() => this.grid.newField());
    this.scratch = shape.map(() => this.grid.newField());
    if (refine === 1) return;
    const find = this.grid.modeFinder();
    const { modeNumbers } = coarse.fft;
    this.places = modeNumbers[0].map((_, mode) => find(modeNumbers.map((list) => list[mode])));
    this.padded = this.grid.newSpectrum();
  }

  /** A spectrum of the flow's grid as one of this grid. The array is reused by the next call. */
  pad(spectrum: Float64Array): Float64Array {
    const { places, padded } = this;
    if (!places || !padded) return spectrum;
    for (let mode = 0; mode < places.length; mode++) {
      padded[2 * places[mode]] = spectrum[2 * mode];
      padded[2 * places[mode] + 1] = spectrum[2 * mode + 1];
    }
    return padded;
  }
}
