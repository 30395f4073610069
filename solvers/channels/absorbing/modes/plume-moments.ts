// Aris moments. The mode vectors a_k of ∫ξᵏc dx, in the frame ξ = x − V₁₁t, obey
//   a₀′ = −λa₀      a₁′ = −λa₁ + Wa₀      a₂′ = −λa₂ + 2Wa₁ + 2Da₀      W = V − V₁₁
// and are sums of convolutions of exponentials. The frame keeps the variance from cancelling at late times.
import type { TransverseModes } from './transverse-modes.js';

/** Across a narrower gap, a divided difference would lose too many digits. */
const NARROW_GAP = 1e-5;

/** a₀, a₁ and a₂, each without its factor exp(−λ₁t). */
export function plumeMoments(
  { rates, coupling }: TransverseModes,
  start: Float64Array,
  diffusivity: number,
  time: number,
): Float64Array[] {
  const count = rates.length;
  const z = rates.map((rate) => (rate - rates[0]) * time);
  const relative = coupling.map((row, m) =>
    row.map((value, n) => (m === n ? value - coupling[0][0] : value)),
  );

  // Divided differences of exp(−z), without their signs.
  const pair = Array.from(z, (a) =>
    z.map((b) => Math.exp(-Math.min(a, b)) * (a === b ? 1 : -Math.expm1(-Math.abs(a - b)) / Math.abs(a - b))),
  );
  function triple(m: number, k: number, n: number): number {
    const low = Math.min(m, k, n);
    const high = Math.max(m, k, n);
    const middle = m + k + n - low - high;
    const spread = z[high] - z[low];
    if (spread < NARROW_GAP) return Math.exp(-(z[m] + z[k] + z[n]) / 3) / 2;
    return (pair[low][middle] - pair[middle][high]) / spread;
  }

  const zeroth = start.map((value, n) => value * Math.exp(-z[n]));
  const first = new Float64Array(count);
  const second = zeroth.map((value) => 2 * diffusivity * time * value);
  for (let m = 0; m < count; m++) {
    for (let k = 0; k < count; k++) {
      first[m] += time * relative[m][k] * start[k] * pair[m][k];
      let sum = 0;
      const weights = relative[k];
      const pairs = pair[k];
      for (let n = 0; n < count; n++) {
        const gap = z[n] - z[m];
        sum +=
          weights[n] *
          start[n] *
          (Math.abs(gap) > NARROW_GAP ? (pairs[m] - pairs[n]) / gap : triple(m, k, n));
      }
      second[m] += 2 * time * time * relative[m][k] * sum;
    }
  }
  return [zeroth, first, second];
}
