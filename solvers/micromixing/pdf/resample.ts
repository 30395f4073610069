// Systematic resampling: each cell's arrivals are laid end to end by weight, and N equally spaced teeth with one random
// offset pick the survivors. All cells are combed in one pass, so the particles need no sorting.
import { refuse } from '../../contract/index.js';
import type { RandomStream } from '../../numerics/random.js';
import type { Ensemble } from './ensemble.js';

/** Restores N particles of equal weight to each cell and keeps its total. `sources` is scratch. */
export function resample(
  ensemble: Ensemble,
  cellOf: Int32Array,
  sources: Int32Array,
  random: RandomStream,
): void {
  const { perCell, weights } = ensemble;
  const cells = weights.length;
  const totals = new Float64Array(cells);
  for (let from = 0; from < cells; from++) {
    const weight = weights[from] / perCell;
    for (let index = from * perCell; index < (from + 1) * perCell; index++) totals[cellOf[index]] += weight;
  }
  if (totals.includes(0)) refuse('a cell was left without particles; raise particles, or lower resolution');

  const teethPerWeight = totals.map((total) => 1 / total);
  const reached = totals.map(() => random.uniform());
  const filled = new Int32Array(cells);
  for (let from = 0; from < cells; from++) {
    const weight = weights[from];
    for (let index = from * perCell; index < (from + 1) * perCell; index++) {
      const cell = cellOf[index];
      const teeth = Math.min((reached[cell] += weight * teethPerWeight[cell]) | 0, perCell);
      const next = filled[cell];
      // Written even if no tooth falls here, which spares an unpredictable branch: the next arrival overwrites it.
      if (next < perCell) sources[cell * perCell + next] = index;
      for (let slot = next + 1; slot < teeth; slot++) sources[cell * perCell + slot] = index;
      filled[cell] = teeth;
    }
  }
  // Round-off can leave the last tooth just beyond the last particle.
  for (let cell = 0; cell < cells; cell++)
    if (filled[cell] < perCell) sources[(cell + 1) * perCell - 1] = cellOf.lastIndexOf(cell);
  ensemble.gather(sources);
  weights.set(totals);
}
