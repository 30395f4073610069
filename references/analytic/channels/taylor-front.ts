import { isFlat } from '../../../solvers/contract/kinds/channel-flow.js';
import channelReaction from '../../../solvers/contract/kinds/channel-reaction.js';
import { assume, defineLimit } from '../limit.js';
import { planeFront } from './plane-front.js';

export default defineLimit({
  name: 'taylor-front',
  title: 'A reaction front spread by Taylor dispersion',
  formula:
    'The erfc front with D(1 + 2Pe²/105) for D, once Dt ≥ 1. At Pe = 10 and w = 5 its product is 0.8 % high at Dt = 1 and 0.06 % at Dt = 5',
  citation: 'Taylor (1953) and Aris (1956), applied to the passive sums A + C and B + C',
  kinds: [channelReaction],
  parameters: {},
  truth(problem) {
    assume(isFlat(problem) && problem.profile === 'no-slip', 'Poiseuille flow in a flat channel');
    assume(problem.rate === 'infinite', 'an infinite rate');
    return planeFront((0.5 / problem.peclet) * (1 + (2 * problem.peclet ** 2) / 105), problem.stripWidth);
  },
});
