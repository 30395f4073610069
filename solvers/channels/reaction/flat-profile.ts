// Flow between flat walls at y = ±½: u = 3/2 − 6y², or 1 for a plug.
import type { ReactionProblem } from '../../contract/kinds/channel-reaction.js';

export class FlatProfile {
  readonly peak: number;
  readonly curvature: number;

  constructor(profile: ReactionProblem['profile']) {
    [this.peak, this.curvature] = profile === 'plug' ? [1, 0] : [1.5, 6];
  }

  velocity(y: number): number {
    return this.peak - this.curvature * y * y;
  }

  /** α = |du/dy|. The strain S_E is half of it. */
  shear(y: number): number {
    return 2 * this.curvature * Math.abs(y);
  }

  /** S_L = q + √(1 + q²) with q = αt/2: Yoon, Dentz and Kang's 3.11, with 2 for its inner 4. */
  stretch(y: number, age: number): number {
    const q = (this.shear(y) * age) / 2;
    return q + Math.sqrt(1 + q * q);
  }
}
