// The variance of a scalar in stationary turbulence: dv/dt = 2(S − χ), with the mixing rate r = χ/v.
import { defineKind, type ProblemOf } from '../kind.js';
import { NonNegative, Positive, Type } from '../schema.js';

const scalarVariance = defineKind({
  name: 'scalar-variance',
  title: 'Scalar variance and its mixing rate in stationary turbulence',
  fields: {
    k: Positive({ description: 'The turbulent kinetic energy' }),
    epsilon: Positive({ description: 'Its rate of dissipation' }),
    viscosity: Positive(),
    schmidt: Positive(),
    variance: Positive({ default: 1, description: 'At t = 0' }),
    production: NonNegative({ default: 0 }),
    scaleRatio: Positive({ default: 1, description: "The scalar's integral scale over the velocity's" }),
    initialRates: Type.Array(NonNegative(), {
      minItems: 4,
      maxItems: 4,
      default: [0, 0, 0, 0],
      description: 'The three stages of the cascade and the dissipation, each over the variance',
    }),
  },
  tables: () => ({ history: { coordinates: ['t'], columns: ['variance', 'rate', 'totalRate'] } }),
});

export type ScalarVarianceProblem = ProblemOf<typeof scalarVariance>;

export default scalarVariance;
