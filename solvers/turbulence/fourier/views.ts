import { moments, samplePoints, tabulate } from '../../contract/index.js';
import type { Views } from '../../numerics/recorder.js';
import type { FourierGrid } from './grid.js';
import { sumSeries } from './series.js';

/** `field`, `probe` and `moments` of whatever `spectrum` holds when they are asked for. */
export function fourierViews(grid: FourierGrid, spectrum: Float64Array): Views {
  function atNodes(): Float64Array {
    const c = new Float64Array(grid.fft.points);
    grid.fft.inverse(spectrum, c);
    return c;
  }
  return {
    field: () => ({ ...grid.lattice.table(), c: atNodes() }),
    probe: (sample) => ({ ...samplePoints(sample), c: sumSeries(grid, spectrum, sample) }),
    moments: (sample) => tabulate(sample, () => moments(atNodes(), grid.lattice.weights())),
  };
}
