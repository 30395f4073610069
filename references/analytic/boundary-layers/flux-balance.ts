import openChannel from '../../../solvers/contract/kinds/open-channel.js';
import { defineLimit } from '../limit.js';

export default defineLimit({
  name: 'flux-balance',
  title: 'What leaves the floor of a channel is carried downstream',
  formula: 'carriedShare = (meanFlux + fluctuationFlux)/mean = 1, in any channel and flow',
  citation:
    'The transport equation integrated over the channel up to x; Etzold, Landel and Dalziel, section 4',
  kinds: [openChannel],
  parameters: {},
  derived: { sherwood: { carriedShare: '(meanFlux + fluctuationFlux)/mean' } },
  truth: () => ({ sherwood: () => ({ carriedShare: 1 }) }),
});
