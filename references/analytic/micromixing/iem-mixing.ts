import homogeneousMixing, { meanOf } from '../../../solvers/contract/kinds/homogeneous-mixing.js';
import { defineLimit } from '../limit.js';
import { prescribedVariance, twoSpikes } from './prescribed-variance.js';

export default defineLimit({
  name: 'iem-mixing',
  title: 'IEM draws two spikes together and never changes their shape',
  formula:
    'skewness = (1 − 2μ)/√(μ(1−μ)) and kurtosis = skewness² + 1 at all times, while the variance is v(t)',
  citation: 'Villermaux and Devillon (1972); Dopazo and O’Brien (1974), Acta Astronautica 1, 1239',
  kinds: [homogeneousMixing],
  parameters: {},
  truth: (problem) => ({
    moments: ({ t }) => ({ ...twoSpikes(meanOf(problem)), variance: prescribedVariance(problem, t) }),
  }),
});
