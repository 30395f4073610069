import type { TableSpec } from '../kind.js';

/** What transported-PDF solvers give for any slender flow. `axialColumns` are the flow's own. */
export function compositionTables(...axialColumns: string[]): Record<string, TableSpec> {
  return {
    profile: {
      coordinates: ['x', 'y'],
      columns: ['mean', 'rms', 'skewness', 'kurtosis', 'a', 'b', 'aRms', 'bRms', 'density'],
    },
    distribution: { coordinates: ['x', 'y', 'xi'], columns: ['above'] },
    axial: { coordinates: ['x'], columns: ['mixedMean', 'mixedA', 'mixingError', ...axialColumns] },
    particles: { coordinates: ['x'], columns: ['y', 'weight', 'xi', 'a', 'b'], ownRows: true },
  };
}
