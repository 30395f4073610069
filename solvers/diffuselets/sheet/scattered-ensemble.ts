// Pieces of every orientation at once: ρ² = n0ᵀLᵀL·n0 and τ = n0ᵀT·n0 are averaged over n0 from the eigenvalues.
import { eigenvalues, largestSquaredStretch } from './eigenvalues.js';
import type { Ensemble, Visitor } from './ensemble.js';
import { overOrientations } from './orientation-density.js';
import { meanInverseRoot, pooledLogMoments } from './orientation-moments.js';
import { NORMALS, PIECE, RANZ, TANGENTS } from './pieces.js';

/** μ of LᵀL and η of T, `dimension` of each for a piece. */
function spectraOf(pieces: Float64Array, dimension: number): { mu: Float64Array; eta: Float64Array } {
  const mu = new Float64Array((pieces.length / PIECE) * dimension);
  const eta = new Float64Array(mu.length);
  const found = new Float64Array(3);
  for (let at = 0, to = 0; at < pieces.length; at += PIECE, to += dimension) {
    // Rounding destroys the small eigenvalues of LᵀL, but the last is one over the first of FᵀF, and their product is 1.
    const first = largestSquaredStretch(pieces, at + NORMALS, found);
    const last = Math.min(first, 1 / largestSquaredStretch(pieces, at + TANGENTS, found));
    if (!(first < Infinity && last > 0))
      throw new Error('the stretching has outgrown double precision (ρ above 1e154); ask for earlier times');
    mu[to] = first;
    mu[to + 1] = Math.max(last, Math.min(first, 1 / (first * last)));
    mu[to + dimension - 1] = last;
    eigenvalues(pieces, at + RANZ, found);
    for (let rank = 0; rank < dimension; rank++) eta[to + rank] = Math.max(1, found[rank]);
  }
  return { mu, eta };
}

export function scatteredEnsemble(pieces: Float64Array, dimension: number): Ensemble {
  const { mu, eta } = spectraOf(pieces, dimension);
  const count = mu.length / dimension;
  return {
    logMoments: () => pooledLogMoments(mu, dimension),
    peaks() {
      let sum = 0;
      let least = Infinity;
      for (let at = 0; at < eta.length; at += dimension) {
        sum += meanInverseRoot(eta, at, dimension);
        least = Math.min(least, eta[at + dimension - 1]);
      }
      return { mean: sum / count, max: 1 / Math.sqrt(least) };
    },
    shareBelow(logRho) {
      const limit = Math.exp(2 * logRho);
      let sum = 0;
      const add: Visitor = (_value, _gap, weight) => void (sum += weight);
      for (let at = 0; at < mu.length; at += dimension) {
        if (mu[at] <= limit) sum++;
        else overOrientations(mu, at, dimension, limit, 1, add);
      }
      return sum / count;
    },
    ranzTimesBelow(limit, visit) {
      for (let at = 0; at < eta.length; at += dimension)
        overOrientations(eta, at, dimension, limit, 1 / count, visit);
    },
  };
}
