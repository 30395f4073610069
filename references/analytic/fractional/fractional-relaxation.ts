import relaxation from '../../../solvers/contract/kinds/fractional-relaxation.js';
import { defineLimit } from '../limit.js';
import { mittagLeffler } from './hankel.js';

export default defineLimit({
  name: 'fractional-relaxation',
  title: 'The Mittag-Leffler function',
  formula: 'E_{α,β}(z) = Σ z^k/Γ(αk + β) at z = rate·t^α, from its integral on Hankel’s contour',
  citation: 'Gorenflo, Loutchko and Luchko (2002), Fract. Calc. Appl. Anal. 5, 491',
  kinds: [relaxation],
  parameters: {},

  truth({ order, beta, rate }) {
    const [rateRe, rateIm] = typeof rate === 'number' ? [rate, 0] : rate;
    return {
      response({ t }) {
        const [re, im] = mittagLeffler(order, beta, [rateRe * t ** order, rateIm * t ** order]);
        return { re, im: rateIm === 0 ? 0 : im };
      },
    };
  },
});
