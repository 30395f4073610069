import { askedValues, NonNegative, Positive } from '../../../solvers/contract/index.js';
import type { ScalarMixingLayerProblem } from '../../../solvers/contract/kinds/scalar-mixing-layer.js';
import { assume } from '../limit.js';

export const turbulentSchmidt = Positive({ default: 0.35 });
export const cPhi = NonNegative({ default: 1.6 });

/** s² = 0.27·c₁M²(x/M)^(2−m)/(σ_T·m(2−m)). */
export function gradientSpread(
  { intensity, mesh, decay }: ScalarMixingLayerProblem,
  schmidt: number,
  x: number,
): number {
  return mesh * Math.sqrt((0.27 * intensity * (x / mesh) ** (2 - decay)) / (schmidt * decay * (2 - decay)));
}

export function assumeUnconfined(
  { ask, width }: ScalarMixingLayerProblem,
  spreadAt: (x: number) => number,
): void {
  for (const x of askedValues(ask, 'x')) {
    assume(x > 0, 'x > 0');
    assume(
      width > 8 * spreadAt(x),
      `a width above 8 spreads, which is ${(8 * spreadAt(x)).toPrecision(3)} at x = ${x}`,
    );
  }
}
