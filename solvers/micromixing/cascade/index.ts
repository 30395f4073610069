// dv/dt = 2(S − rv), with r from an algebraic model or from Pipino and Fox's spectral relaxation model.
import { Count, defineSolver, NonNegative, refuse, tabulate, type Row } from '../../contract/index.js';
import scalarVariance, { type ScalarVarianceProblem } from '../../contract/kinds/scalar-variance.js';
import { relax } from './relax.js';
import { algebraicRate, cascadeOf, COmegaSetting, isSpectral, TimeScaleSetting } from './time-scales.js';

function atConstantRate({ variance, production }: ScalarVarianceProblem, rate: number, time: number): Row {
  const memory = rate > 0 ? -Math.expm1(-2 * rate * time) / rate : 2 * time;
  return { variance: variance * Math.exp(-2 * rate * time) + production * memory, rate, totalRate: rate };
}

const cascades = [{ timeScale: 'spectral' }, { timeScale: 'spectral-one-stage' }];

export default defineSolver({
  name: 'spectral-relaxation',
  title: 'Spectral relaxation and algebraic models of the mixing time',
  kinds: [scalarVariance],
  tables: ['history'],
  settings: {
    resolution: Count({ default: 16, description: 'Steps in the shortest time scale' }),
    timeScale: { ...TimeScaleSetting, default: 'spectral' },
    cPhi: NonNegative({ default: 2 }),
    cOmega: COmegaSetting,
  },
  claims: [
    { name: 'non-negative-cascade', settings: cascades },
    { name: 'variance-scaling', settings: [...cascades, { timeScale: 'corrsin' }] },
  ],
  order: (_, settings) => (isSpectral(settings) ? 4 : undefined),

  solve(problem, settings, context) {
    const { history } = problem.ask;
    if (!isSpectral(settings)) {
      const rate = algebraicRate(settings, problem);
      return { history: tabulate(history, ({ t }) => atConstantRate(problem, rate, t)) };
    }
    const cascade = cascadeOf(settings, problem);
    const [large, , viscous] = problem.initialRates;
    if (large > 0 && cascade.large === 0)
      refuse('initialRates[0] must be 0: the one-stage cascade has no stage e1');
    if (viscous > 0 && cascade.viscous === 0)
      refuse('initialRates[2] must be 0: the stage e3 is absent with one stage, and for schmidt ≤ 1');
    const rows = relax(problem, cascade, settings.resolution, context);
    return { history: tabulate(history, ({ t }) => rows.get(t)!) };
  },
});
