// The central moments C_n(η), which unlike raw ones keep their accuracy in the tails, obey
//     C_n″ + ηC_n′ − nκC_n = −2n·μ′C_{n−1}′ − n(n−1)·μ′²C_{n−2},      C₀ = 1, C₁ = 0.
import scalarMixingLayer from '../../../solvers/contract/kinds/scalar-mixing-layer.js';
import { assume, defineLimit } from '../limit.js';
import { assumeUnconfined, cPhi, gradientSpread, turbulentSchmidt } from './layer-spread.js';
import { normalBelow, normalDensity } from '../numerics/normal.js';

const [REACH, INTERVALS] = [9, 60_000];
const STEP = (2 * REACH) / INTERVALS;

/** Central differences, solved by elimination from the left. */
function centralMoments(kappa: number): Float64Array[] {
  const blank = (): Float64Array => new Float64Array(INTERVALS + 1);
  const moments = [blank().fill(1), blank()];
  for (let n = 2; n <= 4; n++) {
    const [moment, coupling] = [blank(), blank()];
    for (let node = 1; node < INTERVALS; node++) {
      const eta = node * STEP - REACH;
      const rise = STEP * normalDensity(eta);
      const lowerRise = moments[n - 1][node + 1] - moments[n - 1][node - 1];
      const source = n * rise * (lowerRise + (n - 1) * rise * moments[n - 2][node]);
      const [left, right] = [1 - (eta * STEP) / 2, 1 + (eta * STEP) / 2];
      const pivot = 2 + n * kappa * STEP ** 2 - left * coupling[node - 1];
      coupling[node] = right / pivot;
      moment[node] = (source + left * moment[node - 1]) / pivot;
    }
    for (let node = INTERVALS - 1; node > 0; node--) moment[node] += coupling[node] * moment[node + 1];
    moments.push(moment);
  }
  return moments;
}

export default defineLimit({
  name: 'layer-self-similar',
  title: 'The self-similar scalar mixing layer under gradient diffusion and IEM',
  formula:
    'With η = y/s as in layer-dispersion and r = C_φ·ε/2k, the raw moments obey M_n″ + ηM_n′ = nκ(M_n − M₁M_{n−1}), ' +
    'κ = C_φ·m/(2−m), from 0 to 1. Mean and rms hold for any mixing model with that rate.',
  citation: 'The moments of the composition PDF equation of Tsai and Fox, section 4',
  accuracy: 1e-5,
  kinds: [scalarMixingLayer],
  parameters: { turbulentSchmidt, cPhi },

  truth(problem, { turbulentSchmidt, cPhi }) {
    const spreadAt = (x: number): number => gradientSpread(problem, turbulentSchmidt, x);
    assumeUnconfined(problem, spreadAt);
    const moments = centralMoments((cPhi * problem.decay) / (2 - problem.decay));
    return {
      profile({ x, y }) {
        const eta = y / spreadAt(x);
        assume(Math.abs(eta) < 7, 'points within 7 spreads of the centre');
        const place = (eta + REACH) / STEP;
        const node = Math.floor(place);
        const [, , variance, third, fourth] = moments.map(
          (at) => at[node] + (place - node) * (at[node + 1] - at[node]),
        );
        const shape = { skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 };
        return { mean: normalBelow(eta), rms: Math.sqrt(variance), ...shape };
      },
    };
  },
});
