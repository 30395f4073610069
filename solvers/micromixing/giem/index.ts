import {
  Choice,
  Count,
  defineSolver,
  refuse,
  tabulate,
  type Answer,
  type Table,
} from '../../contract/index.js';
import homogeneousMixing, {
  meanOf,
  type HomogeneousMixingProblem,
} from '../../contract/kinds/homogeneous-mixing.js';
import { varianceHistory } from '../homogeneous/variance.js';
import { requireWork } from '../require-work.js';
import { amplitudeClosure } from './amplitude-closure.js';
import { betaClosure } from './beta-closure.js';
import type { Closure } from './closure.js';
import { evolve } from './evolve.js';

const CLOSURES = { bmc: betaClosure, amc: amplitudeClosure, iem: undefined };
const everyMixing = Object.keys(CLOSURES).map((mixing) => ({ mixing }));

/** How close v/(μ(1−μ)) may come to 0 and 1 before round-off swamps the derivatives in v. */
const CONDITIONAL_MARGIN = 1e-8;

function conditionalTable(problem: HomogeneousMixingProblem, closure: Closure): Table {
  const varianceAt = varianceHistory(problem);
  const sample = problem.ask.conditional;
  const states = new Map(
    sample.t.map((time) => {
      const share = varianceAt(time) / varianceAt(0);
      if (Math.min(share, 1 - share) < CONDITIONAL_MARGIN)
        refuse(
          `at t = ${time} the fluid is too nearly ${share < 0.5 ? 'uniform' : 'segregated'} for conditional means`,
        );
      return [time, closure.conditional(varianceAt(time))];
    }),
  );
  return tabulate(sample, ({ t, x }) => ({ ...states.get(t)!.at(x), zeroFlux: states.get(t)!.zeroFlux }));
}

export default defineSolver({
  name: 'giem',
  title: 'Generalised IEM with the beta or the amplitude mapping closure',
  kinds: [homogeneousMixing],
  tables: ['moments', 'conditional'],
  settings: {
    resolution: Count({ default: 256, minimum: 2, multipleOf: 2, description: 'Nodes, and time steps' }),
    mixing: Choice(['bmc', 'amc', 'iem'], { default: 'bmc' }),
  },
  claims: ['species-balance', 'mirrored-streams', 'falling-variance', 'prescribed-variance'].map((name) => ({
    name,
    settings: everyMixing,
  })),
  // That of the species means. Once the tails matter, the moments of ξ fall to order 1.
  order: () => 2,
  cost: ({ ask }, { resolution }) => (ask.moments ? 5e-7 * resolution ** 2 : 0.01),

  solve(problem, { resolution, mixing }, context) {
    const closure = CLOSURES[mixing]?.(meanOf(problem));
    const answer: Answer = {};
    if (problem.ask.conditional) {
      if (!closure)
        refuse('iem keeps two spikes, which have no conditional means; use mixing "bmc" or "amc"');
      answer.conditional = conditionalTable(problem, closure);
    }
    if (problem.ask.moments) {
      requireWork(resolution ** 2, 'node updates', 'lower resolution');
      answer.moments = evolve(problem, closure, resolution, context);
    }
    return answer;
  },
});
