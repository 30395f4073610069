// The beta mapping closure (Tsai and Fox): F = I(ξ; μs, (1−μ)s) with s = μ(1−μ)/v − 1.
import { bisect } from '../../numerics/bisect.js';
import { betaCrossing } from './beta-crossing.js';
import { BetaLaw, logistic, logit } from './beta-law.js';
import type { Closure, Conditional } from './closure.js';

const TOLERANCE = 1e-4;
const DIFFERENCE = 0.01;

/** For ξ up to the mean. Logarithms keep the ratios to f finite where f underflows. */
function inLowerTail(law: BetaLaw, xi: number): Conditional {
  const [size, z] = [law.a + law.b, logit(xi)];
  const mean = law.a / size;
  // With g = ξ(1−ξ)f and R = F/g, ∫₀^ξ F = ξI(ξ; a, b) − μI(ξ; a+1, b) = gξ(R(a, b) − R(a+1, b)).
  const logsAt = (steps: number): number[] => {
    const factor = Math.exp(steps * DIFFERENCE);
    const scaled = new BetaLaw(law.a * factor, law.b * factor);
    const logBelow = scaled.logBelow(z);
    const { logSlope } = scaled;
    const integral = xi * (scaled.belowOverSlope(z) - new BetaLaw(scaled.a + 1, scaled.b).belowOverSlope(z));
    return [logBelow, logSlope + Math.log(integral), logSlope - Math.log(xi * (1 - xi))];
  };
  const [far, near, own, next, last] = [-2, -1, 0, 1, 2].map(logsAt);
  const logSizePerVariance = -((1 + size) ** 2) / (size * mean * (1 - mean));
  const perDensity = (entry: number): number => {
    const perLogSize = (far[entry] - 8 * near[entry] + 8 * next[entry] - last[entry]) / (12 * DIFFERENCE);
    return 2 * Math.exp(own[entry] - own[2]) * perLogSize * logSizePerVariance;
  };
  return { pdf: Math.exp(own[2]), laplacian: perDensity(0), dissipation: perDensity(1) };
}

export function betaClosure(mean: number): Closure {
  const lawOf = (variance: number): BetaLaw => BetaLaw.withMoments(mean, variance);
  return {
    mapping(shares) {
      const logits = new Float64Array(shares.length);
      return (variance) => {
        const law = lawOf(variance);
        return shares.map((share, node) =>
          logistic((logits[node] = law.quantileOf(share, logits[node], TOLERANCE))),
        );
      };
    },

    crossing(variance, next) {
      if (variance < mean * (1 - mean)) return betaCrossing(lawOf(variance), lawOf(next));
      return logistic(lawOf(next).quantileOf(1 - mean, 0, TOLERANCE));
    },

    conditional(variance) {
      const law = lawOf(variance);
      function at(xi: number): Conditional {
        if (xi <= mean) return inLowerTail(law, xi);
        const mirrored = inLowerTail(law.mirror, 1 - xi);
        return { ...mirrored, laplacian: -mirrored.laplacian };
      }
      return { at, zeroFlux: bisect((xi) => at(xi).laplacian > 0, Math.min(mean, 0.5), Math.max(mean, 0.5)) };
    },
  };
}
