import { meanOf } from '../../numerics/vectors.js';
import type { Ensemble } from './ensemble.js';

/** Pieces of equal initial area, each with one ρ and one τ. */
export function orientedEnsemble(rho: Float64Array, tau: Float64Array): Ensemble {
  const logs = rho.map(Math.log);
  return {
    logMoments() {
      const logMean = meanOf(logs, (value) => value);
      return { logMean, logVariance: meanOf(logs, (value) => (value - logMean) ** 2) };
    },
    peaks: () => ({
      mean: meanOf(tau, (value) => 1 / Math.sqrt(value)),
      max: 1 / Math.sqrt(tau.reduce((least, value) => Math.min(least, value))),
    }),
    shareBelow: (logRho) => meanOf(logs, (value) => (value <= logRho ? 1 : 0)),
    ranzTimesBelow(limit, visit) {
      for (const value of tau) if (value < limit) visit(value, limit - value, 1 / tau.length);
    },
  };
}
