// ℓ = ln ρ is normal, and each piece is taken to have stretched at a constant rate: τ = 1 + κt(e^{2ℓ} − 1)/(2ℓ).
import erfc from '@stdlib/math-base-special-erfc';
import { bisect } from '../../numerics/bisect.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import type { Ensemble } from './ensemble.js';
import { orientedEnsemble } from './oriented-ensemble.js';

const RULE = gaussLegendre(8);
/** Standard deviations beyond which a bell counts as nothing beside its top. */
const REACH = 9;
/** Those beyond which it is 0 in double precision. */
const UNDERFLOW = 39;

function overPanels(length: number, panels: number, visit: (x: number, weight: number) => void): void {
  const width = length / panels;
  for (let panel = 0; panel < panels; panel++)
    RULE.nodes.forEach((node, index) => visit((panel + node) * width, RULE.weights[index] * width));
}

/** `restAge` is κt. */
export function lognormalEnsemble(logMean: number, logVariance: number, restAge: number): Ensemble {
  const ranzTime = (log: number): number =>
    1 + (restAge && restAge * (log === 0 ? 1 : Math.expm1(2 * log) / (2 * log)));
  const logMoments: Ensemble['logMoments'] = () => ({ logMean, logVariance });
  if (logVariance === 0)
    return {
      logMoments,
      peaks: () => ({ mean: 1 / Math.sqrt(ranzTime(logMean)) }),
      shareBelow: (logRho) => (logMean <= logRho ? 1 : 0),
      ranzTimesBelow: orientedEnsemble(Float64Array.of(1), Float64Array.of(ranzTime(logMean))).ranzTimesBelow,
    };

  const deviation = Math.sqrt(logVariance);
  const bell = (log: number): number =>
    Math.exp((log - logMean) ** 2 / (-2 * logVariance)) / (deviation * Math.sqrt(2 * Math.PI));
  const panelsOver = (length: number): number => Math.ceil((2 * length) / Math.min(1, deviation));
  // A factor e^(±ℓ) moves the bell's top by its variance.
  const tiltedReach = Math.min(logVariance + REACH * deviation, UNDERFLOW * deviation);

  /** The largest ℓ that matters with τ below `limit`. τ rises with ℓ. */
  function lastBelow(limit: number): number {
    return bisect((log) => ranzTime(log) < limit, logMean - UNDERFLOW * deviation, logMean + tiltedReach);
  }

  return {
    logMoments,
    peaks() {
      const [first, length] = [logMean - tiltedReach, tiltedReach + REACH * deviation];
      let mean = 0;
      overPanels(
        length,
        panelsOver(length),
        (x, weight) => (mean += (weight * bell(first + x)) / Math.sqrt(ranzTime(first + x))),
      );
      return { mean };
    },
    shareBelow: (logRho) => 0.5 * erfc((logMean - logRho) / (Math.SQRT2 * deviation)),
    ranzTimesBelow(limit, visit) {
      const last = lastBelow(limit);
      const length = last - Math.min(last, logMean) + REACH * deviation;
      // ℓ = last − s² removes the square root at the limit.
      overPanels(Math.sqrt(length), panelsOver(length), (s, weight) => {
        const tau = ranzTime(last - s * s);
        if (tau < limit) visit(tau, limit - tau, 2 * s * weight * bell(last - s * s));
      });
    },
  };
}
