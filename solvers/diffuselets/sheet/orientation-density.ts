// The distribution of q = nᵀMn over all unit vectors n (Meunier and Villermaux 2.46–2.47 and 2.58–2.59).
//   2D   q = m2 + (m1 − m2)·sin²φ, with φ uniform
//   3D   density 1/(2·AGM(√B, √((m1 − m3)|q − m2|))),  B = (m1 − m2)(q − m3) above m2 and (m1 − q)(m2 − m3) below
// Tanh-sinh quadrature takes the singularities at m2 and at the limit.
import type { Visitor } from './ensemble.js';
import { arithmeticGeometricMean } from './orientation-moments.js';

const STEP = 0.25;
const HALF_COUNT = 12;
const ABSCISSAE = Float64Array.from({ length: 2 * HALF_COUNT + 1 }, (_, k) => (k - HALF_COUNT) * STEP);
/** On (0, 1). Read backwards they are the distances from 1. */
const NODES = ABSCISSAE.map((s) => 1 / (1 + Math.exp(-Math.PI * Math.sinh(s))));
const LAST = NODES.length - 1;
const WEIGHTS = ABSCISSAE.map((s, k) => STEP * Math.PI * Math.cosh(s) * NODES[k] * NODES[LAST - k]);

function overCircle(high: number, low: number, limit: number, share: number, visit: Visitor): void {
  const range = high - low;
  const end = Math.min(limit, high);
  const angle = Math.atan2(Math.sqrt(end - low), Math.sqrt(high - end));
  for (let k = 0; k <= LAST; k++) {
    const rise = range * Math.sin(angle * NODES[k]) ** 2;
    const gap =
      k > HALF_COUNT
        ? range * Math.sin(angle * NODES[LAST - k]) * Math.sin(angle * (1 + NODES[k]))
        : end - low - rise;
    visit(low + rise, limit - end + gap, ((2 * share * angle) / Math.PI) * WEIGHTS[k]);
  }
}

function overSphere(m: Float64Array, at: number, limit: number, share: number, visit: Visitor): void {
  const high = m[at];
  const middle = m[at + 1];
  const low = m[at + 2];
  const rootRange = Math.sqrt(high - low);
  for (let side = 0; side < 2; side++) {
    const start = side ? middle : low;
    const end = Math.min(limit, side ? high : middle);
    if (!(end > start)) continue;
    const rootOther = Math.sqrt(side ? high - middle : middle - low);
    for (let k = 0; k <= LAST; k++) {
      const rise = (end - start) * NODES[k];
      const gap = (end - start) * NODES[LAST - k];
      const fromMiddle = side ? rise : middle - end + gap;
      const fromFarEnd = side ? middle - low + rise : high - end + gap;
      const mean = arithmeticGeometricMean(
        rootOther * Math.sqrt(fromFarEnd),
        rootRange * Math.sqrt(fromMiddle),
      );
      visit(start + rise, limit - end + gap, (share * WEIGHTS[k] * (end - start)) / (2 * mean));
    }
  }
}

/** Visits the values of q below `limit`, for the descending eigenvalues at `m[at…]`. All weights would sum to `share`. */
export function overOrientations(
  m: Float64Array,
  at: number,
  dimension: number,
  limit: number,
  share: number,
  visit: Visitor,
): void {
  const high = m[at];
  const low = m[at + dimension - 1];
  if (high - low <= 1e-9 * high) {
    if (high <= limit) visit(high, limit - high, share);
  } else if (limit > low) {
    if (dimension === 2) overCircle(high, low, limit, share, visit);
    else overSphere(m, at, limit, share, visit);
  }
}
