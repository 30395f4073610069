import { askedValues } from '../../../solvers/contract/index.js';
import openChannel from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { DISPLACEMENT_THICKNESS } from './tall-rectangle.js';

export default defineLimit({
  name: 'thick-layer',
  title: 'A layer much thicker than the channel is wide, in Stokes flow',
  formula:
    'local = 1/√(πx) + β, mean = 2/√(πx) + β − D/x, D = 93ζ(5)/π⁵, for x ≥ 10, 8√x ≤ H and β√x ≤ 0.05; ' +
    'the remainder is about 0.11x^(−3/2), plus a term of order β²√x',
  citation: 'Etzold, Landel and Dalziel, (54), with β for its β/2 and with the displacement D of the floor',
  kinds: [openChannel],
  parameters: {},

  truth({ velocity, lateralMixing, height, angle, ask }) {
    assume(velocity === 'stokes', 'Stokes flow');
    assume(lateralMixing !== 'none', 'lateral mixing, "diffusive" or "perfect"');
    for (const x of askedValues(ask, 'x')) {
      assume(x >= 10, 'a thick layer: x ≥ 10');
      assume(8 * Math.sqrt(x) <= height, 'a layer that has not reached the lid: 8√x ≤ H');
      assume(angle * Math.sqrt(x) <= 0.05, 'a layer over which the wedge barely widens: β√x ≤ 0.05');
    }
    return {
      sherwood({ x }) {
        const plug = 1 / Math.sqrt(Math.PI * x);
        return { local: plug + angle, mean: 2 * plug + angle - DISPLACEMENT_THICKNESS / x };
      },
    };
  },
});
