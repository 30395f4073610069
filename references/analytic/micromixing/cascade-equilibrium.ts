import { Positive, Type } from '../../../solvers/contract/index.js';
import scalarVariance from '../../../solvers/contract/kinds/scalar-variance.js';
import { assume, defineLimit } from '../limit.js';

export default defineLimit({
  name: 'cascade-equilibrium',
  title: 'The spectral relaxation model at late times',
  formula:
    'With production S: 1/r = (c/3)(1/g₂ + 1/g₃ + 2/(C_ω ω)) and v = S/r, where c = 6/(2 + 1/Sc). Without: ' +
    'rT = C_ω ω/(c − 1), and r is the least of rT and the rates of the stages that hold anything.',
  citation: 'Pipino and Fox, section 3.3.4, equations (34) and (35)',
  kinds: [scalarVariance],
  parameters: { oneStage: Type.Boolean({ default: false }), cOmega: Type.Optional(Positive()) },

  truth({ k, epsilon, viscosity, schmidt, production, scaleRatio, initialRates }, { oneStage, cOmega }) {
    const kolmogorovTime = Math.sqrt(viscosity / epsilon);
    const stretchingTime = kolmogorovTime / (cOmega ?? (oneStage ? 0.18 : 0.54));
    const destruction = (6 * schmidt) / (2 * schmidt + 1);
    const eddyTime = k / epsilon;
    const inertialTime =
      1.5 * Math.max(Math.cbrt(scaleRatio ** 2) * eddyTime - kolmogorovTime, 0.1 * kolmogorovTime);
    const batchelorTime = 0.5 * Math.max(0, Math.log(schmidt)) * kolmogorovTime;
    const stageTimes = oneStage ? [0, 1.5 * eddyTime, 0] : [eddyTime, inertialTime, batchelorTime];

    if (production > 0) {
      // In the steady state χ = S and each stage passes on S/(2·stretchingTime); dχ/dt = 0 then fixes rT.
      const held = 1 + (stageTimes[1] + stageTimes[2]) / (2 * stretchingTime);
      const totalRate = 1.5 / (destruction * stretchingTime);
      return {
        history: () => ({ variance: (production * held) / totalRate, rate: totalRate / held, totalRate }),
      };
    }
    const first = initialRates.findIndex((rate) => rate > 0);
    assume(first >= 0, 'production, or an initial rate');
    assume(destruction > 1, 'a Schmidt number above 0.25');
    const totalRate = 1 / (stretchingTime * (destruction - 1));
    const slowest = 1 / Math.max(0, ...stageTimes.slice(first));
    assume(first === 3 || slowest < totalRate, 'a stage that is slower than the final total rate');
    return { history: () => ({ rate: Math.min(slowest, totalRate), totalRate }) };
  },
});
