import { Choice, Count, Positive, Strict, Type, type Static, type TObject } from '../../contract/index.js';

const Coefficient = Type.Number({ default: 0 });

const Coefficients = Strict(
  {
    alpha: Coefficient,
    beta: Coefficient,
    gamma: Coefficient,
    delta: Coefficient,
    epsilon: Coefficient,
    zeta: Coefficient,
    eta: Coefficient,
    theta: Coefficient,
    vartheta: Coefficient,
  },
  { description: 'The scheme "custom"; those left out are 0' },
);

export const settings = {
  resolution: Count({ minimum: 2, default: 64, description: 'Intervals between nodes' }),
  courant: Positive({ default: 0.9, description: 'The largest |u|·τ/h' }),
  scheme: Choice(['leapfrog', 'lax', 'lax-wendroff', 'crank-nicolson', 'tuned', 'custom'], {
    default: 'lax-wendroff',
  }),
  cancel: Type.Number({
    default: 0.9,
    description: 'The share of the printed stencil that the scheme "tuned" cancels',
  }),
  coefficients: Type.Optional(Coefficients),
};

export type Coefficients = Static<typeof Coefficients>;
export type ThreeLevelSettings = Static<TObject<typeof settings>>;
