// Ida, Hybrid-Cubic-Rational Semi-Lagrangian Method with the Optimal Mixing. Between a node (f, d) and its
// neighbour (f_j, d_j) at the signed distance H, with a rational share α, the curve at the fraction k is
//   f + d·H·k + (G1 + G2)k²,    G1 = αP²/D,    G2 = (1 − α)(2P − D),
//   P = f_j − f − d·H,    Q = d_j·H − (f_j − f),    D = Q(1 − k) + Pk.
import type { CipSettings } from './settings.js';

export class Interpolant {
  /** Set by `evaluate`, which runs once for each node and step and so returns no object. */
  value = NaN;
  slope = NaN;
  private readonly isHybrid: boolean;
  private readonly needsTurn: boolean;
  private readonly largestShare: number;

  constructor({ interpolant, mixingScale }: Pick<CipSettings, 'interpolant' | 'mixingScale'>) {
    this.isHybrid = interpolant === 'hybrid';
    this.needsTurn = interpolant === 'modified-rational';
    this.largestShare = this.isHybrid ? mixingScale : interpolant === 'cubic' ? 0 : 1;
  }

  evaluate(f: number, d: number, fj: number, dj: number, H: number, k: number): void {
    const P = fj - f - d * H;
    const Q = dj * H - (fj - f);
    const D = Q * (1 - k) + P * k;
    const share = this.needsTurn && !(d * dj < 0) ? 0 : this.rationalShare(P, Q);
    let bend = (1 - share) * (2 * P - D);
    let turn = 2 * bend + (1 - share) * (Q - D);
    if (share !== 0 && D !== 0) {
      const ratio = P / D;
      bend += share * P * ratio;
      turn += share * ratio * (ratio * (Q + D));
    }
    this.value = f + (d * H + bend * k) * k;
    this.slope = d + (turn * k) / H;
  }

  /** The hybrid's 1 − 1/(M − 1)², with M = max(2, P/Q, Q/P), is the least α that keeps the curvature of one sign. */
  private rationalShare(P: number, Q: number): number {
    // Signs are compared, as the product PQ underflows in the tail of a pulse.
    if (P > 0 ? Q < 0 : P < 0 ? Q > 0 : Q === 0) return 0;
    if (!this.isHybrid) return this.largestShare;
    const gap = Math.abs(P - Q);
    const smaller = Math.abs(P) < Math.abs(Q) ? Math.abs(P) : Math.abs(Q);
    if (gap <= smaller) return 0;
    const inverse = smaller / gap;
    return this.largestShare * (1 - inverse * inverse);
  }
}
