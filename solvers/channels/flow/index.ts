import { defineSolver, sampleSize } from '../../contract/index.js';
import channelFlow from '../../contract/kinds/channel-flow.js';
import { answerAsked } from '../../numerics/answer-asked.js';
import { partOf } from '../../numerics/part-of.js';
import { flowCost, flowSettings, solveFlow } from './solve-flow.js';
import { stretchingAt } from './stretching.js';
import { flowSummary } from './summary.js';

const COARSE = [{ resolution: 16, modes: 8 }];

export default defineSolver({
  name: 'stream-galerkin',
  title: 'Spline–Legendre Galerkin method for the stream function',
  kinds: [channelFlow],
  tables: ['summary', 'flow', 'stretching'],
  settings: flowSettings,
  order: ({ roughness }) => (roughness ? 3 : 4),
  cost: flowCost,
  claims: ['no-slip', 'least-resistance', 'wall-symmetries', 'never-shrinks'].map((name) => ({
    name,
    settings: COARSE,
  })),

  solve(problem, settings, context) {
    const { ask } = problem;
    const solving = ask.stretching ? 0.5 : 1;
    const flow = solveFlow(problem, settings, partOf(context, 0, solving));
    const tracing = partOf(context, solving, 1);
    let traced = 0;
    return answerAsked(ask, {
      summary: () => flowSummary(flow),
      flow({ x, y }) {
        const { psi, u, v } = flow.sample(x, 2 * y);
        return { centre: flow.walls.centre(), psi, u, v, vorticity: flow.vorticity(), strain: flow.strain() };
      },
      stretching({ x, y }) {
        tracing.progress(traced++ / sampleSize(ask.stretching));
        return stretchingAt(flow, x, y);
      },
    });
  },
});
