// Slow and fast wall reactions: Aquino's E1–E12 (plates) and F1–F12 (pipe). They hold to first order in Da or 1/Da.
import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { Row } from '../../../solvers/contract/index.js';
import absorbingChannel from '../../../solvers/contract/kinds/absorbing-channel.js';
import { assume, defineLimit } from '../limit.js';
import { FIRST_ZERO_OF_J0 } from './absorbing-equilibrium.js';

type Expansion = (damkohler: number) => { summary: Row; profiles(y: number): Row };

const { PI } = Math;

const slowPlates: Expansion = (da) => ({
  summary: {
    mu: Math.sqrt(2 * da) * (1 - da / 3 + (11 * da ** 2) / 90),
    vT: 1 + (2 * da) / 15 - (4 * da ** 2) / 63,
    vP: 1 + (4 * da) / 15,
    vTF: 1.2 * (1 + (2 * da) / 35),
  },
  profiles: (y) => ({
    pT: 1 + ((1 - 3 * y * y) * da) / 3,
    pTF: 1.5 * (1 - y * y) * (1 + ((1 - 5 * y * y) * da) / 5),
  }),
});

const slowPipe: Expansion = (da) => ({
  summary: {
    mu: 2 * Math.sqrt(da) * (1 - da / 4 + (5 * da ** 2) / 96),
    vT: 1 + da / 6 - da ** 2 / 24,
    vP: 1 + da / 3,
    vTF: (4 / 3) * (1 + da / 12),
  },
  profiles: (y) => ({
    pT: 1 + ((1 - 2 * y * y) * da) / 2,
    pTF: 2 * (1 - y * y) * (1 + ((1 - 3 * y * y) * da) / 3),
  }),
});

const fastPlates: Expansion = (da) => ({
  summary: {
    mu: (PI / 2) * (1 - 1 / (2 * da)),
    vT: (12 / PI ** 2) * (1 - (PI ** 2 - 8) / (8 * da)),
    vP: 1 + 3 / PI ** 2 - (0.5 - 3 / PI ** 2) / da,
    vTF: (6 / PI ** 2) * (12 - PI ** 2 - (PI ** 4 - 96) / (8 * da)),
  },
  profiles(y) {
    const phase = (PI * y) / 2;
    const shape = (shift: number): number =>
      Math.cos(phase) - (shift * Math.cos(phase) - phase * Math.sin(phase)) / (2 * da);
    return { pT: (PI / 2) * shape(1), pTF: (PI ** 3 / 16) * (1 - y * y) * shape(3 - PI ** 2 / 4) };
  },
});

const fastPipe: Expansion = (da) => {
  const j = FIRST_ZERO_OF_J0;
  return {
    summary: {
      mu: j * (1 - 1 / (2 * da)),
      vT: (8 / j ** 2) * (1 - (j ** 2 - 4) / (4 * da)),
      vP: (4 / 3) * (1 + 1 / j ** 2) - ((1 - 2 / j ** 2) * 2) / (3 * da),
      vTF: (4 / j ** 2) * (8 - j ** 2 - (j ** 4 - 32) / (4 * da)),
    },
    profiles(y) {
      const shape = (shift: number): number =>
        (besselJ0(j * y) - (shift * besselJ0(j * y) - (j * y * besselJ1(j * y)) / 2) / da) / besselJ1(j);
      return { pT: (j / 2) * shape(1), pTF: (j ** 3 / 8) * (1 - y * y) * shape(2 - j ** 2 / 4) };
    },
  };
};

export default defineLimit({
  name: 'damkohler-expansion',
  title: 'Slow and fast absorption',
  formula: 'mu, vT, vTF, vP, pT and pTF to first order in Da (Da ≤ 0.1) or in 1/Da (Da ≥ 10)',
  citation: 'Aquino, appendices E and F',
  kinds: [absorbingChannel],
  parameters: {},
  truth(problem) {
    const damkohler = problem.damkohler === 'infinite' ? Infinity : problem.damkohler;
    assume(damkohler <= 0.1 || damkohler >= 10, 'damkohler ≤ 0.1 or ≥ 10');
    const [slow, fast] = problem.geometry === 'pipe' ? [slowPipe, fastPipe] : [slowPlates, fastPlates];
    const { summary, profiles } = (damkohler < 1 ? slow : fast)(damkohler);
    return { summary: () => summary, equilibrium: ({ y }) => profiles(y) };
  },
});
