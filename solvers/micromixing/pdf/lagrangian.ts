// Particles follow the mean flow and a random walk: y += Γ′Δt + √(2ΓΔt)·η. In a tube they also step sideways,
// z = √(2ΓΔt)·η₂, and y ← √(y² + z²).
import type { RandomStream } from '../../numerics/random.js';
import type { Section } from '../section.js';
import { definePdfSolver } from './define-pdf-solver.js';
import { followStreamlines, linearPieces, locate, scatter } from './positions.js';
import { resample } from './resample.js';
import type { Substep, Transport } from './transport.js';

function walk(
  y: Float64Array,
  cellOf: Int32Array,
  section: Section,
  step: Substep,
  random: RandomStream,
): void {
  const { faces, centres, isRound } = section;
  const { durations } = step;
  const { intercepts, slopes } = linearPieces(section, step.slab.diffusivity);
  const wall = faces[centres.length];
  for (let index = 0; index < y.length; index++) {
    const cell = cellOf[index];
    let place = y[index];
    const piece = cell + +(place > centres[cell]);
    const spread = Math.sqrt(2 * (intercepts[piece] + slopes[piece] * place) * durations[cell]);
    place += slopes[piece] * durations[cell] + spread * random.normal();
    if (isRound) {
      const sideways = spread * random.normal();
      place = Math.sqrt(place * place + sideways * sideways);
    }
    while (Math.abs(place) > wall) place = 2 * wall * Math.sign(place) - place;
    y[index] = isRound ? Math.abs(place) : place;
    cellOf[index] = locate(faces, y[index], cell);
  }
}

const randomWalk: Transport = {
  cost: 6e-8,
  start(ensemble, section, random) {
    scatter(ensemble, section, random);
    const [cellOf, sources] = [0, 1].map(() => new Int32Array(ensemble.spare.length));
    return (step) => {
      followStreamlines(ensemble, section, step, cellOf);
      walk(ensemble.columns.y, cellOf, section, step, random);
      resample(ensemble, cellOf, sources, random);
    };
  },
};

export default definePdfSolver(
  'lagrangian-composition-pdf',
  'The composition PDF by particles on a random walk',
  randomWalk,
);
