// A Fourier mode of D^α c + u·c_x = D·c_xx + λc on a grid of spacing h and time step Δ:
//   courant = uΔ^α/h,   peclet = DΔ^α/h² (a diffusion number, despite its name),   damkohler = λh/u
import { invalid } from '../errors.js';
import { defineKind, requireAskedWithin, type ProblemOf } from '../kind.js';
import { NonNegative, Positive, Type } from '../schema.js';

export type DispersionProblem = ProblemOf<typeof fractionalDispersion>;

const fractionalDispersion = defineKind({
  name: 'fractional-dispersion',
  title: 'Gain, phase and group velocity of a scheme for time-fractional transport',
  fields: {
    order: Positive({ maximum: 1 }),
    peclet: NonNegative({ default: 0 }),
    damkohler: Type.Number({ default: 0 }),
  },

  tables: () => ({
    dispersion: {
      coordinates: ['courant', 'kh'],
      columns: [
        'gain',
        'secondGain',
        'phase',
        'exactGain',
        'exactPhase',
        'phaseError',
        'groupRatio',
        'favourable',
      ],
    },
  }),

  check(problem) {
    for (const [name, values] of Object.entries(problem.ask.dispersion)) {
      const index = values.findIndex((value) => value <= 0);
      if (index >= 0) invalid(`ask.dispersion.${name}[${index}]`, `must be above 0, not ${values[index]}`);
    }
    requireAskedWithin(problem, 'kh', [0, Math.PI]);
  },
});

export default fractionalDispersion;
