import { Choice, Count, samplePoints, tabulate } from '../../contract/index.js';
import type { Answer, Static, TObject } from '../../contract/index.js';
import type { OpenChannelProblem } from '../../contract/kinds/open-channel.js';
import { flowRate, meanCbrtShear, type Flow } from './flow.js';
import { prescribedFlow } from './prescribed.js';
import { stokesLateralSeries } from './stokes-lateral.js';
import { stokesVerticalSeries } from './stokes-vertical.js';

export { flowRate, meanCbrtShear, type Flow };

export const FLOW_TABLES = ['velocity', 'shear', 'summary'];

export const flowSettings = {
  flowTerms: Count({ default: 2000, maximum: 1e6, description: 'Terms of the series for Stokes flow' }),
  flowSeries: Choice(['lateral', 'vertical'], {
    default: 'lateral',
    description:
      'The series for pointwise Stokes flow; "vertical" is the paper\'s, and is poor near a side wall',
  }),
};

export function flowOf(problem: OpenChannelProblem, settings: Static<TObject<typeof flowSettings>>): Flow {
  if (problem.velocity !== 'stokes') return prescribedFlow(problem, problem.velocity);
  const lateral = stokesLateralSeries(problem, settings.flowTerms);
  if (settings.flowSeries === 'lateral') return lateral;
  return { ...lateral, ...stokesVerticalSeries(problem, settings.flowTerms) };
}

/** The asked tables that describe the flow alone. They need no grid. */
export function flowTables(problem: OpenChannelProblem, flow: Flow): Answer {
  const { velocity, shear, summary } = problem.ask;
  const answer: Answer = {};
  if (velocity) answer.velocity = { ...samplePoints(velocity), u: flow.velocity(velocity.y, velocity.z) };
  if (shear) answer.shear = { ...samplePoints(shear), shear: flow.shear(shear.z) };
  if (summary) {
    answer.summary = tabulate(summary, () => ({
      flowRate: flowRate(problem, flow),
      meanShear: flow.meanShear(),
      meanCbrtShear: meanCbrtShear(flow),
    }));
  }
  return answer;
}
