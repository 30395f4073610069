// Two strips that meet in a plane and react at once. A + C and B + C only diffuse, and C is the smaller of them:
//   c_C = ½[erfc(d/2√τ) − erfc((d + w)/2√τ)]      d = |x − t|,  τ = Dt
import erfc from '@stdlib/math-base-special-erfc';
import type { Truth } from '../limit.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';

/** erfc(7) is below rounding. */
const REACH = 7;

export function planeFront(diffusivity: number, stripWidth: number): Truth {
  const rule = gaussRule(40, 0, REACH);
  function beyond(distance: number, t: number): number {
    if (t === 0) return 0;
    const width = 2 * Math.sqrt(diffusivity * t);
    const [near, far] = [distance / width, (distance + stripWidth) / width];
    return (width / 2) * integrate((z) => erfc(near + z) - erfc(far + z), rule);
  }
  return {
    totals: ({ t }) => ({ product: 2 * beyond(0, t) }),
    front: ({ t, x }) => ({ product: x < t ? beyond(t - x, t) : 2 * beyond(0, t) - beyond(x - t, t) }),
  };
}
