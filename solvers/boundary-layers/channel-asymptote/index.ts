// The asymptotic regimes of Etzold, Landel and Dalziel, evaluated wherever they are asked for.
import { Choice, defineSolver, refuse, tabulate, type Answer } from '../../contract/index.js';
import openChannel, { type OpenChannelProblem } from '../../contract/kinds/open-channel.js';
import { channelAnswer } from '../channel-answer.js';
import { FLOW_TABLES, flowOf, flowSettings } from '../flow/index.js';
import type { Asymptote } from './regime.js';
import { REGIMES } from './regimes.js';

/** "curvature" is the paper's (49), (50), (54) as printed; "full" holds every term of that order. */
function corrected(plain: Asymptote, correction: 'curvature' | 'full', angle: number): Asymptote {
  const { sherwood, concentration, nextOrder } = plain;
  if (!nextOrder || !concentration) refuse('only the leveque and thick regimes take a correction');
  return {
    sherwood(x) {
      const { local, mean } = sherwood(x);
      const added = correction === 'full' ? nextOrder(x) : { local: angle / 2, mean: angle / 2 };
      return { local: local + added.local, mean: mean + added.mean };
    },
    concentration(x, y, z) {
      if (correction === 'full') refuse('the full correction gives no probe table');
      return concentration(x, y, z) * (1 - (angle * y) / 2);
    },
  };
}

function evaluate(
  { ask }: OpenChannelProblem,
  { sherwood, concentration }: Asymptote,
  regime: string,
): Answer {
  const answer: Answer = {};
  if (ask.sherwood) answer.sherwood = tabulate(ask.sherwood, ({ x }) => sherwood(x));
  if (ask.probe) {
    if (!concentration) refuse(`the ${regime} regime gives no probe table`);
    // At the inlet each formula is 0/0 on the floor, so take its limit.
    answer.probe = tabulate(ask.probe, ({ x, y, z }) => ({ c: concentration(x || Number.MIN_VALUE, y, z) }));
  }
  return answer;
}

export default defineSolver({
  name: 'channel-asymptote',
  title: 'Closed forms for the thin, thick, confined and saturated layer',
  kinds: [openChannel],
  tables: ['sherwood', 'probe', ...FLOW_TABLES],
  settings: {
    regime: Choice(['leveque', 'thick', 'confined', 'saturated', 'pade'], {
      default: 'leveque',
      description: 'The limit to evaluate',
    }),
    correction: Choice(['none', 'curvature', 'full'], {
      default: 'none',
      description: 'The next term of leveque or thick: "curvature" as the paper prints it, or "full"',
    }),
    ...flowSettings,
  },
  claims: ['flow-series-agree'],

  solve(problem, settings) {
    const { regime, correction } = settings;
    const flow = flowOf(problem, settings);
    return channelAnswer(problem, flow, () => {
      const plain = REGIMES[regime](problem, flow);
      return evaluate(
        problem,
        correction === 'none' ? plain : corrected(plain, correction, problem.angle),
        regime,
      );
    });
  },
});
