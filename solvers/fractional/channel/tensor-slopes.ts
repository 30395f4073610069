// Slopes that keep a reconstructed tensor positive definite (Vaithianathan et al. 2006, J. Non-Newtonian Fluid Mech.
// 140, 3). Of the central, forward and backward difference s, the one whose C ± s/2 has the largest least eigenvalue.
import { leastEigenvalue, type Tensor } from './state.js';

/** A later candidate must win by this share of the trace, so that rounding decides no tie. */
const MARGIN = 1e-10;

/** `behind` and `ahead` are each node's neighbours. A node that is its own neighbour takes the one-sided difference. */
export function setSlopes(
  slopes: Tensor,
  { xx, xy, yy }: Tensor,
  behind: Int32Array,
  ahead: Int32Array,
): void {
  const { xx: slopeXx, xy: slopeXy, yy: slopeYy } = slopes;
  for (let node = 0; node < xx.length; node++) {
    const before = behind[node];
    const after = ahead[node];
    const a = xx[node];
    const b = xy[node];
    const c = yy[node];
    let high = after;
    let low = before;
    let scale = 1;
    if (before !== node && after !== node) {
      let best = -Infinity;
      for (let candidate = 0; candidate < 3; candidate++) {
        const to = candidate === 2 ? node : after;
        const from = candidate === 1 ? node : before;
        const half = candidate === 0 ? 0.25 : 0.5;
        const halfA = half * (xx[to] - xx[from]);
        const halfB = half * (xy[to] - xy[from]);
        const halfC = half * (yy[to] - yy[from]);
        const east = leastEigenvalue(a + halfA, b + halfB, c + halfC);
        const west = leastEigenvalue(a - halfA, b - halfB, c - halfC);
        const score = east < west ? east : west;
        if (score > best + MARGIN * (a + c)) {
          best = score;
          high = to;
          low = from;
          scale = 2 * half;
        }
      }
      if (best <= 0) scale = 0;
    }
    slopeXx[node] = scale * (xx[high] - xx[low]);
    slopeXy[node] = scale * (xy[high] - xy[low]);
    slopeYy[node] = scale * (yy[high] - yy[low]);
  }
}
