import gammaln from '@stdlib/math-base-special-gammaln';
import homogeneousMixing, { meanOf } from '../../../solvers/contract/kinds/homogeneous-mixing.js';
import { defineLimit } from '../limit.js';
import { prescribedVariance } from './prescribed-variance.js';

export default defineLimit({
  name: 'beta-mixing',
  title: 'The beta density, which BMC follows',
  formula:
    'f ∝ ξ^(μs−1)(1−ξ)^((1−μ)s−1) with s = μ(1−μ)/v − 1; skewness = 2(1−2μ)√(s+1)/((s+2)√(μ(1−μ))); ' +
    'kurtosis = (3(s+1) + 1.5(s+2)·skewness²)/(s+3)',
  citation:
    'Tsai and Fox, section 2; Johnson, Kotz and Balakrishnan (1995), Continuous Univariate Distributions 2, ch. 25',
  kinds: [homogeneousMixing],
  parameters: {},

  truth(problem) {
    const mean = meanOf(problem);
    const segregated = mean * (1 - mean);
    return {
      moments({ t }) {
        const variance = prescribedVariance(problem, t);
        const size = segregated / variance - 1;
        const skewness = (2 * (1 - 2 * mean) * Math.sqrt((size + 1) / segregated)) / (size + 2);
        return {
          mean,
          variance,
          skewness,
          kurtosis: (3 * (size + 1) + 1.5 * (size + 2) * skewness ** 2) / (size + 3),
        };
      },
      conditional({ t, x }) {
        const size = segregated / prescribedVariance(problem, t) - 1;
        const [a, b] = [mean * size, (1 - mean) * size];
        const logScale = gammaln(size) - gammaln(a) - gammaln(b);
        return { pdf: Math.exp(logScale + (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x)) };
      },
    };
  },
});
