import { isFlat } from '../../../solvers/contract/kinds/channel-flow.js';
import channelReaction from '../../../solvers/contract/kinds/channel-reaction.js';
import { assume, defineLimit } from '../limit.js';
import { planeFront } from './plane-front.js';

export default defineLimit({
  name: 'erfc-front',
  title: 'A reaction front in plug flow',
  formula: 'c_C = ½[erfc(d/2√(Dt)) − erfc((d + w)/2√(Dt))] with d = |x − t|; product → 2√(Dt/π) for Dt ≪ w²',
  citation: 'Yoon, Dentz and Kang, section 4, without shear',
  kinds: [channelReaction],
  parameters: {},
  truth(problem) {
    assume(isFlat(problem) && problem.profile === 'plug', 'plug flow in a flat channel');
    assume(problem.rate === 'infinite', 'an infinite rate');
    return planeFront(0.5 / problem.peclet, problem.stripWidth);
  },
});
