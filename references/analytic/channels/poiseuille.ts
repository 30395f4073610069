import { constantValue } from '../../../solvers/contract/index.js';
import channelFlow, { OLDEST_AGE } from '../../../solvers/contract/kinds/channel-flow.js';
import { assume, defineLimit } from '../limit.js';

export default defineLimit({
  name: 'poiseuille',
  title: 'Flow and stretching between flat walls',
  formula:
    'u = (3/2 − 6y²)/b at any Re; resistance = 1/b³; S_E = 6|y|/b²; S_L = q + √(1 + q²) with q = S_E·x/u',
  citation: 'Yoon, Dentz and Kang 3.11, with the factor 2 that their A4 gives',
  kinds: [channelFlow],
  parameters: {},
  truth(problem) {
    const [centre, gap] = [problem.centre ?? 0, problem.aperture ?? 1].map((wall) => constantValue(wall));
    assume(centre !== undefined && gap !== undefined && !problem.roughness, 'flat walls');
    const velocity = (y: number): number => (1.5 - 6 * y * y) / gap;
    const strain = (y: number): number => (6 * Math.abs(y)) / gap ** 2;
    return {
      summary: () => ({ resistance: gap ** -3, eddyShare: 0 }),
      flow: ({ y }) => ({
        centre,
        psi: 1.5 * y - 2 * y ** 3,
        u: velocity(y),
        v: 0,
        vorticity: (12 * y) / gap ** 2,
        strain: strain(y),
      }),
      stretching({ x, y }) {
        const age = x / velocity(y);
        if (!(age >= 0 && age <= OLDEST_AGE)) return { age: 0, stretch: 0 };
        return { age, stretch: Math.exp(Math.asinh(strain(y) * age)) };
      },
    };
  },
});
