import type { Claim, Settings } from '../../contract/index.js';

const CLOCKS: Settings[] = [{}, { grading: 2.5 }, { theta: 0.6 }, { history: 'exponentials', grading: 1.5 }];
const coarse = (variants: Settings[]): Settings[] =>
  variants.map((each) => ({ resolution: 8, steps: 16, ...each }));
const explicit = coarse(CLOCKS);
const implicit = coarse(CLOCKS.map((each) => ({ ...each, coupling: 'implicit' })));
const either = [...explicit, ...implicit];
const doubling = { adaptive: { delta: 0.05, dtMin: 0.002, dtMax: 0.05 } };

const pureDiffusion: Claim['takes'] = {
  terms: ['diffusivity'],
  boundaries: ['periodic', 'value', 'gradient'],
};

export const claims: Claim[] = [
  ...['conservative', 'constants', 'linear', 'mirror', 'shift', 'axis-swap', 'scaling'].map((name) => ({
    name: `fractional-${name}`,
    settings: either,
  })),
  {
    name: 'fractional-bounded',
    settings: coarse([{}, { grading: 3 }, doubling]),
    takes: pureDiffusion,
    tolerance: 1e-12,
  },
  {
    name: 'fractional-bounded',
    label: 'exponentials',
    settings: coarse([{}, { grading: 3 }, doubling].map((each) => ({ ...each, history: 'exponentials' }))),
    takes: pureDiffusion,
    tolerance: 1e-8,
  },
  {
    name: 'polynomial-exact',
    settings: coarse([{}, { grading: 3 }, doubling].map((each) => ({ ...each, coupling: 'implicit' }))),
  },
  { name: 'histories-agree', settings: [...either, ...coarse([{ ...doubling, coupling: 'implicit' }])] },
  { name: 'linear-solvers-agree', settings: explicit },
  { name: 'pulse-spread', settings: [{ resolution: 80, steps: 200, grading: 2, history: 'exponentials' }] },
  { name: 'repeatable', settings: either },
];
