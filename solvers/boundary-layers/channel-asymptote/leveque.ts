// A layer much thinner than the width: Etzold, Landel and Dalziel (28), (30), slice by slice.
//   c = Γ(⅓, γy³/9x)/Γ(⅓),   local = 3^⅓/Γ(⅓)·(γ/x)^⅓,   mean = 1.5·local
// For ū = γy + ay² + … both numbers next gain C₀ = β/2 + a/(5γ).
import gamma from '@stdlib/math-base-special-gamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import { refuse } from '../../contract/index.js';
import { meanCbrtShear } from '../flow/index.js';
import type { Regime } from './regime.js';

/** Beyond this, c is below the smallest number. */
const UNDERFLOW = 745;

export const leveque: Regime = (problem, flow) => {
  const defect = flow.floorDefect();
  if (defect) refuse(`the leveque regime needs u ≈ γy near the floor, and this velocity ${defect}`);
  const mixed = problem.lateralMixing === 'perfect';
  const meanShear = flow.meanShear();
  const strength = (Math.cbrt(3) / gamma(1 / 3)) * (mixed ? Math.cbrt(meanShear) : meanCbrtShear(flow));
  const zs = problem.ask.probe?.z ?? [];
  // On a side wall the shear is zero, to a round-off of either sign.
  const shears = new Map(Array.from(flow.shear(zs), (shear, index) => [zs[index], Math.max(shear, 0)]));

  return {
    sherwood: (x) => ({ local: strength / Math.cbrt(x), mean: (1.5 * strength) / Math.cbrt(x) }),

    concentration(x, y, z) {
      const similarity = ((mixed ? meanShear : (shears.get(z) ?? NaN)) * y ** 3) / (9 * x);
      return similarity > UNDERFLOW ? 0 : gammainc(similarity, 1 / 3, true, true);
    },

    nextOrder() {
      if (!mixed)
        refuse(
          'the full correction to the leveque regime needs lateralMixing "perfect": corners spoil it in 3D',
        );
      const offset = problem.angle / 2 + flow.meanCurvature() / (5 * meanShear);
      return { local: offset, mean: offset };
    },
  };
};
