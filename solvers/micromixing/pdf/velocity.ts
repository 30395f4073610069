// The simplified Langevin model (Pope 1985) for cross-stream velocities w in units of σ = √(C₀εT/2):
//     w ← d·w + σ′T(1−d) + √(1−d²)·η,    y += σwΔt,    d = exp(−Δt/T),    T = k/(ε(1/2 + 3C₀/4)).
// The σ′ term stands for the mean pressure gradient. In a tube a second component moves the particle sideways.
import type { RandomStream } from '../../numerics/random.js';
import type { Fields, Section } from '../section.js';
import { definePdfSolver } from './define-pdf-solver.js';
import type { Ensemble } from './ensemble.js';
import { followStreamlines, linearPieces, locate, scatter } from './positions.js';
import { resample } from './resample.js';
import type { PdfSettings } from './settings.js';
import type { Substep, Transport } from './transport.js';

/** σ in linear pieces, and for each cell d, T(1−d), √(1−d²) and Δt. */
type Coefficients = Record<'intercepts' | 'slopes' | 'kept' | 'drift' | 'kick' | 'durations', Float64Array>;

function memory({ k, epsilon }: Fields, { c0 }: PdfSettings): Float64Array {
  return k.map((energy, cell) => energy / (epsilon[cell] * (0.5 + 0.75 * c0)));
}

function coefficientsOf(section: Section, { slab, durations }: Substep, settings: PdfSettings): Coefficients {
  const times = memory(slab.fields, settings);
  const speeds = times.map((time, cell) => Math.sqrt((settings.c0 * slab.fields.epsilon[cell] * time) / 2));
  const kept = times.map((time, cell) => Math.exp(-durations[cell] / time));
  const drift = times.map((time, cell) => time * (1 - kept[cell]));
  const kick = kept.map((share) => Math.sqrt(1 - share * share));
  return { ...linearPieces(section, speeds), kept, drift, kick, durations };
}

function fly(
  ensemble: Ensemble,
  cellOf: Int32Array,
  section: Section,
  coefficients: Coefficients,
  random: RandomStream,
): void {
  const { faces, centres, isRound } = section;
  const { intercepts, slopes, kept, drift, kick, durations } = coefficients;
  const { y, across, around } = ensemble.columns;
  const wall = faces[centres.length];
  for (let index = 0; index < y.length; index++) {
    const cell = cellOf[index];
    let place = y[index];
    const piece = cell + +(place > centres[cell]);
    const reach = (intercepts[piece] + slopes[piece] * place) * durations[cell];
    let outward = kept[cell] * across[index] + slopes[piece] * drift[cell] + kick[cell] * random.normal();
    place += reach * outward;
    if (isRound) {
      const sideways = kept[cell] * around[index] + kick[cell] * random.normal();
      const aside = reach * sideways;
      const radius = Math.sqrt(place * place + aside * aside);
      // Turns the velocity to the new radial direction.
      around[index] = (place * sideways - aside * outward) / radius;
      outward = (place * outward + aside * sideways) / radius;
      place = radius;
    }
    while (place > wall || place < faces[0]) {
      place = 2 * (place > wall ? wall : faces[0]) - place;
      outward = -outward;
    }
    y[index] = place;
    across[index] = outward;
    cellOf[index] = locate(faces, place, cell);
  }
}

const langevin: Transport = {
  cost: 8e-8,
  memory,
  start(ensemble, section, random, settings) {
    scatter(ensemble, section, random);
    for (const name of section.isRound ? ['across', 'around'] : ['across'])
      ensemble.add(name, () => random.normal());
    const [cellOf, sources] = [0, 1].map(() => new Int32Array(ensemble.spare.length));
    return (step) => {
      followStreamlines(ensemble, section, step, cellOf);
      fly(ensemble, cellOf, section, coefficientsOf(section, step, settings), random);
      resample(ensemble, cellOf, sources, random);
    };
  },
};

export default definePdfSolver(
  'velocity-composition-pdf',
  'The joint PDF of cross-stream velocity and composition',
  langevin,
);
