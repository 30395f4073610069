import { refuse, type Row } from '../../../contract/index.js';
import { physicsOf, type AbsorbingProblem } from '../../../contract/kinds/absorbing-channel.js';
import { dot } from '../../../numerics/vectors.js';
import { plumeMoments } from './plume-moments.js';
import type { TransverseModes } from './transverse-modes.js';

export interface PlumeState {
  plume: Row;
  profileAt(y: number): Row;
}

/** The series of a point source means nothing until its last mode has decayed by this exponent. */
const LEAST_DECAY = 10;

/** At t = 0 the series converges slowly or not at all, but the answer is the pulse itself. */
function pulse(problem: AbsorbingProblem): PlumeState {
  const { isPipe, peakVelocity } = physicsOf(problem);
  const [square, cube] = isPipe ? [4 / 3, 2] : [6 / 5, 54 / 35];
  const [vT, vTF] = {
    uniform: [1, square],
    flux: [square, cube / square],
    centre: [peakVelocity, peakVelocity],
  }[problem.injection];
  return {
    plume: { mass: 1, mean: 0, variance: 0, vT, vTF },
    profileAt(y) {
      if (problem.injection === 'centre') refuse('a pulse on the axis has no finite profile at t = 0');
      return { pT: problem.injection === 'flux' ? peakVelocity * (1 - y * y) : 1, meanX: 0 };
    },
  };
}

export function plumeAt(problem: AbsorbingProblem, modes: TransverseModes, time: number): PlumeState {
  if (time === 0) return pulse(problem);
  const { diffusivity } = physicsOf(problem);
  const { rates, coupling, velocityMoments } = modes;
  const [means, fluxes, squares] = velocityMoments;
  if (problem.injection === 'centre' && rates[rates.length - 1] * time < LEAST_DECAY) {
    const needed = Math.ceil(Math.sqrt(LEAST_DECAY / (diffusivity * time)) / Math.PI) + 1;
    refuse(`a pulse on the axis needs a resolution of ${needed} modes or more at t = ${time}`);
  }
  const start = { uniform: means, flux: fluxes, centre: modes.valuesAt(0) }[problem.injection];
  const [zeroth, first, second] = plumeMoments(modes, start, diffusivity, time);
  const travelled = coupling[0][0] * time;
  const mass = dot(means, zeroth);
  const lead = dot(means, first) / mass;
  return {
    plume: {
      mass: mass * Math.exp(-rates[0] * time),
      mean: travelled + lead,
      variance: dot(means, second) / mass - lead * lead,
      vT: dot(fluxes, zeroth) / mass,
      vTF: dot(squares, zeroth) / dot(fluxes, zeroth),
    },
    profileAt(y) {
      const terms = modes.ratioTermsAt(y);
      return {
        pT: dot(modes.valuesAt(y), zeroth) / mass,
        meanX: travelled + dot(terms, first) / dot(terms, zeroth),
      };
    },
  };
}
