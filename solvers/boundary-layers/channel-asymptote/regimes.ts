import erfc from '@stdlib/math-base-special-erfc';
import { refuse } from '../../contract/index.js';
import { flowRate } from '../flow/index.js';
import { confined } from './confined.js';
import { leveque } from './leveque.js';
import { requireRectangle, requireStokes, type Regime } from './regime.js';

const ZETA_5 = 1.03692775514337;
/** The flow that no slip on the floor removes from a tall rectangle: Q = H − D. */
const DISPLACEMENT_THICKNESS = (93 * ZETA_5) / Math.PI ** 5;

/** A layer much thicker than the width sees plug flow. Next come the growth ū = 1 + 2βy and the floor's drag. */
const thick: Regime = (problem) => {
  requireStokes(problem, 'thick');
  return {
    sherwood: (x) => ({ local: 1 / Math.sqrt(Math.PI * x), mean: 2 / Math.sqrt(Math.PI * x) }),
    concentration: (x, y) => erfc(y / (2 * Math.sqrt(x))),
    nextOrder: (x) => ({ local: problem.angle, mean: problem.angle - DISPLACEMENT_THICKNESS / x }),
  };
};

/** The whole flow has reached the floor's value. */
const saturated: Regime = (problem, flow) => {
  const carried = flowRate(problem, flow);
  if (!(carried > 0)) refuse('the velocity must be positive inside the channel');
  return { sherwood: (x) => ({ local: 0, mean: carried / x }), concentration: () => 1 };
};

/** The fit (45) of Etzold, Landel and Dalziel across the thin and thick regimes, with Pe = 1/x. */
const pade: Regime = (problem) => {
  requireStokes(problem, 'pade');
  requireRectangle(problem, 'pade');
  return { sherwood: (x) => ({ mean: (1.96 * x ** (-1 / 2)) / (1 + 1.18 * x ** (-1 / 6)) }) };
};

export const REGIMES = { leveque, thick, confined, saturated, pade };
