// The lognormal model (Meunier and Villermaux 3.19, 3.25–3.28, 4.21): ln ρ is normal with mean λt and variance vt.
import {
  askedValues,
  Choice,
  Count,
  defineSolver,
  NonNegative,
  refuse,
  requireMemory,
  Strict,
  Type,
} from '../contract/index.js';
import scalarSheet, { sheetGeometry } from '../contract/kinds/scalar-sheet.js';
import { Recorder } from '../numerics/recorder.js';
import { ensembleViews, ranzRate } from './sheet/ensemble.js';
import { ENSEMBLE_TABLES } from './sheet/follow.js';
import { lognormalEnsemble } from './sheet/lognormal-ensemble.js';
import { pooledLogMoments } from './sheet/orientation-moments.js';

interface Law {
  lyapunov: number;
  varianceRate: number;
}

/** Every leg is taken to stretch as the first does, in which the strain is g = 2πU·cos θ/d. */
function firstLegLaw(amplitude: number, dimension: number, phases: number): Law {
  requireMemory(8 * dimension * phases, `${phases} phases`);
  const mu = new Float64Array(dimension * phases).fill(1);
  for (let index = 0; index < phases; index++) {
    const strain = (2 * Math.PI * amplitude * Math.cos((2 * Math.PI * (index + 0.5)) / phases)) / dimension;
    const largest = 1 + strain ** 2 / 2 + Math.abs(strain) * Math.sqrt(1 + strain ** 2 / 4);
    mu[dimension * index] = largest;
    mu[dimension * (index + 1) - 1] = 1 / largest;
  }
  const { logMean, logVariance } = pooledLogMoments(mu, dimension);
  // At amplitudes under 1e-7 the variance is lost in round-off, and may come out below zero.
  return { lyapunov: dimension * logMean, varianceRate: dimension * Math.max(0, logVariance) };
}

/** The limit of the former at small amplitude. */
function kraichnanLaw(amplitude: number, dimension: number): Law {
  const lyapunov = (Math.PI * amplitude) ** 2 / (dimension === 2 ? 8 : 15);
  return { lyapunov, varianceRate: (2 * lyapunov) / dimension };
}

export default defineSolver({
  name: 'lognormal-stretching',
  title: 'Mixing statistics from a lognormal law of stretching',
  kinds: [scalarSheet],
  tables: ENSEMBLE_TABLES,
  settings: {
    resolution: Count({ default: 256, description: 'Phases over which the first leg is averaged' }),
    law: Type.Union(
      [Choice(['first-leg', 'kraichnan']), Strict({ lyapunov: Type.Number(), varianceRate: NonNegative() })],
      {
        default: 'first-leg',
      },
    ),
  },
  order: (_, { law }) => (law === 'first-leg' ? 'spectral' : undefined),
  claims: ['scattered-fading', 'scattered-level-sets', 'mean-growth'],
  cost: () => 0.01,

  solve(problem, { resolution, law }) {
    const { flow, ask } = problem;
    if (!problem.scattered) refuse('lognormal-stretching describes only a scattered sheet');
    const { dimension, area } = sheetGeometry(problem);
    const amplitude = (): number =>
      'sine' in flow
        ? flow.sine.amplitude
        : refuse(
            `the law "${law}" is that of the sine flow; for another flow set "law": { "lyapunov": …, "varianceRate": … }`,
          );
    const { lyapunov, varianceRate } =
      typeof law === 'object'
        ? law
        : law === 'kraichnan'
          ? kraichnanLaw(amplitude(), dimension)
          : firstLegLaw(amplitude(), dimension, resolution);
    const recorder = new Recorder(ask);
    for (const t of askedValues(ask, 't')) {
      if (!(varianceRate * t <= 1e6)) refuse(`the variance of ln ρ at t = ${t} is above the limit of 1e6`);
      const ensemble = lognormalEnsemble(lyapunov * t, varianceRate * t, ranzRate(problem) * t);
      recorder.record(t, ensembleViews(ensemble, area * problem.thickness));
    }
    return recorder.answer();
  },
});
