// Lévêque's solution of γy c_x = c_yy, in terms of the length ℓ = (x/γ)^⅓.
import gamma from '@stdlib/math-base-special-gamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import { bisect } from '../numerics/bisect.js';

/** local·ℓ = 3^⅓/Γ(⅓) */
const LOCAL_COEFFICIENT = Math.cbrt(3) / gamma(1 / 3);

/** c = Γ(⅓, γy³/9x)/Γ(⅓) */
export function levequeConcentration(shear: number, x: number, y: number): number {
  if (x === 0) return y > 0 ? 0 : 1;
  const similarity = (shear * y ** 3) / (9 * x);
  return similarity > 700 ? 0 : gammainc(similarity, 1 / 3, true, true);
}

/** The y/ℓ at which c falls to `level`. */
export function similarityHeight(level: number): number {
  return bisect((y) => levequeConcentration(1, 1, y) > level, 0, 16);
}

/** Both Sherwood numbers, from the mean of γ^⅓ across the floor. */
export function levequeSherwood(cbrtShear: number, x: number): { local: number; mean: number } {
  const local = (LOCAL_COEFFICIENT * cbrtShear) / Math.cbrt(x);
  return { local, mean: 1.5 * local };
}
