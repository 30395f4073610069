import { askedValues } from '../../../solvers/contract/index.js';
import openChannel from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { quadraticVelocity } from './channel-velocity.js';
import { graetzModes, modeSpacing, polynomial, type GraetzMode } from './graetz-eigenfunctions.js';

const MAX_MODES = 200;
/** A mode with ν·x above this has decayed to round-off. */
const DECAYED = 40;

export default defineLimit({
  name: 'graetz',
  title: 'Graetz series for plug, shear, film and Poiseuille flow',
  formula:
    'c = 1 − Σ ν w A(y) e^(−νx), local = Σ ν w e^(−νx), mean = (Q − Σ w e^(−νx))/x, where A″ + νuA = 0, ' +
    'A(0) = A′(H) = 0, for a velocity at most quadratic in y, in a rectangle; local/(1 − bulk) → ν₁Q',
  citation: 'The Graetz problem; Etzold, Landel and Dalziel, (32), (33) and (44)',
  kinds: [openChannel],
  parameters: {},

  truth(problem) {
    const { height, ask } = problem;
    assume(problem.angle === 0, 'a rectangular channel (angle 0)');
    const u = quadraticVelocity(problem);
    const flowRate = height * polynomial([u[0], u[1] / 2, u[2] / 3], height);
    const vertex = u[2] > 0 ? Math.min(Math.max(-u[1] / (2 * u[2]), 0), height) : 0;
    assume(
      flowRate > 0 && [0, vertex, height].every((y) => polynomial(u, y) >= (-1e-12 * flowRate) / height),
      'a positive velocity',
    );
    const spacing = modeSpacing(u, height);
    const nearest = askedValues(ask, 'x').find((x) => x > 0) ?? Infinity;
    const count = Math.max(
      Math.ceil(Math.sqrt(DECAYED / nearest) / spacing) + 1,
      askedValues(ask, 'n').at(-1) ?? 0,
    );
    const reach = DECAYED / ((MAX_MODES - 1) * spacing) ** 2;
    assume(
      count <= MAX_MODES,
      `at most ${MAX_MODES} modes: n ≤ ${MAX_MODES} and x > ${reach.toPrecision(2)}`,
    );

    const modes = graetzModes(u, height, count);
    const series = (x: number, factor: (mode: GraetzMode) => number): number =>
      modes.reduce((sum, mode) => sum + factor(mode) * mode.weight * Math.exp(-mode.eigenvalue * x), 0);
    const concentration = (x: number, y: number): number =>
      x === 0 ? Number(y === 0) : 1 - series(x, (mode) => mode.eigenvalue * mode.shape(y));
    return {
      modes: ({ n }) => ({ eigenvalue: modes[n - 1].eigenvalue, weight: modes[n - 1].weight }),
      sherwood({ x }) {
        const carried = flowRate - series(x, () => 1);
        const [local, mean] = [series(x, (mode) => mode.eigenvalue), carried / x];
        return { local, mean, bulk: carried / flowRate, meanFlux: mean, fluctuationFlux: 0 };
      },
      probe: ({ x, y }) => ({ c: concentration(x, y) }),
      profile({ x, y }) {
        const c = concentration(x, y);
        return { c, meanFlux: (polynomial(u, y) * c) / x, fluctuationFlux: 0 };
      },
    };
  },
});
