// The amplitude mapping closure of two spikes (Chen, Chen and Kraichnan 1989; Pope 1991):
//     X = Φ((z√λ − z₀)/√(1−λ)),   z = Φ⁻¹(u),   z₀ = Φ⁻¹(1−μ),   2πv = ∫₀^{asin λ} exp(−z₀²/(1 + sin p)) dp.
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { gaussLegendre, integrate } from '../../numerics/gauss-legendre.js';
import type { Closure } from './closure.js';

const normalBelow = (z: number): number => erfc(-z / Math.SQRT2) / 2;
const normalQuantile = (share: number): number => -Math.SQRT2 * erfcinv(2 * share);

export function amplitudeClosure(mean: number): Closure {
  const threshold = -normalQuantile(mean);
  const rule = gaussLegendre(32);
  const growth = (angle: number): number =>
    Math.exp(-(threshold ** 2) / (1 + Math.sin(angle))) / (2 * Math.PI);

  /** √λ and √(1−λ). v is convex in asin λ, so Newton's method falls to it from π/2. */
  function shapeOf(variance: number): { kept: number; lost: number } {
    if (variance >= mean * (1 - mean)) return { kept: 1, lost: 0 };
    let angle = Math.PI / 2;
    for (let change = angle; change > 1e-14 * angle; angle -= change)
      change = (angle * integrate(rule, (share) => growth(share * angle)) - variance) / growth(angle);
    const lost = Math.SQRT2 * Math.sin(Math.PI / 4 - angle / 2);
    return { kept: Math.sqrt(Math.sin(angle)), lost: Math.max(lost, Number.EPSILON) };
  }

  return {
    mapping(shares) {
      const normals = shares.map(normalQuantile);
      return (variance) => {
        const { kept, lost } = shapeOf(variance);
        return normals.map((z) => normalBelow((z * kept - threshold) / lost));
      };
    },

    crossing(variance, next) {
      const [from, to] = [shapeOf(variance), shapeOf(next)];
      // z₀(√λ − √λ′)/(√(λ′(1−λ)) − √(λ(1−λ′))), with the common factor λ − λ′ taken out.
      const lost = (from.lost * to.kept + to.lost * from.kept) / (from.kept + to.kept);
      return normalBelow(-threshold * lost);
    },

    conditional(variance) {
      const { kept, lost } = shapeOf(variance);
      const lambda = kept ** 2;
      return {
        zeroFlux: normalBelow(-threshold * lost),
        at(xi) {
          const level = normalQuantile(xi);
          const z = (level * lost + threshold) / kept;
          const dissipation =
            (Math.sqrt(1 + lambda) / lost) * Math.exp(threshold ** 2 / (1 + lambda) - level ** 2);
          const perLevel = Math.sqrt(2 * Math.PI) * Math.exp(level ** 2 / 2);
          return {
            pdf: (lost / kept) * Math.exp((level ** 2 - z ** 2) / 2),
            laplacian: (-dissipation * perLevel * (level + threshold * lost)) / lambda,
            dissipation,
          };
        },
      };
    },
  };
}
