// The factor G by which the θ-method multiplies a Fourier mode in a step, with a memory of n levels
// (Ghosh, Chauhan and Sircar, equation 3.6). With g = Γ(2−α), r_j = j^(1−α) − (j−1)^(1−α) and k = kh:
//   C₀Gⁿ + C₁Gⁿ⁻¹ + Σ_{j=2..n} r_j (G^(n−j+1) − G^(n−j)) = 0
//   C₀ = 1 + gθ·Pe·B,   C₁ = −1 + g[N_c·A + (1−θ)·Pe·B − Da·N_c]
//   B = 2(1 − cos k),   A = i·sin k + (q/3)(e^−2ik − 3e^−ik + 3 − e^ik) = i·sin k + (q/3)·B·(1 − e^−ik)
import gamma from '@stdlib/math-base-special-gamma';
import { complex, minus, modulus, over, plus, scaled, times, type Complex } from '../../numerics/complex.js';
import { polynomialRoots } from './polynomial-roots.js';

export const DEFAULT_LEVELS = 75;

export interface Scheme {
  order: number;
  theta: number;
  upwind: number;
  peclet: number;
  damkohler: number;
  levels: number;
}

export interface Amplification {
  /** The root of largest modulus. */
  factor: Complex;
  secondGain: number;
  /** (dG/dk)/G */
  logarithmicSlope: Complex;
}

/** C₀ and C₁, and their derivatives in k. */
function leadingTerms(
  { order, theta, upwind, peclet, damkohler }: Scheme,
  courant: number,
  k: number,
): Complex[] {
  const [g, q, sine, cosine] = [gamma(2 - order), upwind / 3, Math.sin(k), Math.cos(k)];
  const [B, slopeOfB] = [4 * Math.sin(k / 2) ** 2, 2 * sine];
  const A = complex((q * B * B) / 2, sine * (1 + q * B));
  const slopeOfA = complex(q * B * slopeOfB, cosine * (1 + q * B) + q * sine * slopeOfB);
  return [
    complex(1 + g * theta * peclet * B),
    plus(scaled(g * courant, A), complex(-1 + g * ((1 - theta) * peclet * B - damkohler * courant))),
    complex(g * theta * peclet * slopeOfB),
    plus(scaled(g * courant, slopeOfA), complex(g * (1 - theta) * peclet * slopeOfB)),
  ];
}

/** By falling modulus. Of a conjugate pair, which kh = π gives, the wave that moves with the flow comes first. */
function byDominance(roots: readonly Complex[]): Complex[] {
  const sorted = roots.toSorted((a, b) => modulus(b) - modulus(a));
  const [first, second, ...rest] = sorted;
  const isTie = second && modulus(first) - modulus(second) <= 1e-12 * modulus(first);
  return isTie && second.im < first.im ? [second, first, ...rest] : sorted;
}

/** A function of the Courant number and kh. Each call starts from the roots of the last, so ask for neighbours in turn. */
export function amplificationOf(scheme: Scheme): (courant: number, kh: number) => Amplification {
  const { order, levels } = scheme;
  const weight = (j: number): number =>
    j < 2 || j > levels ? 0 : -(j ** (1 - order)) * Math.expm1((1 - order) * Math.log1p(-1 / j));
  const [memoryOfLast, ...memory] = Array.from({ length: levels }, (_, j) =>
    complex(weight(j + 2) - weight(j + 1)),
  );
  let roots: Complex[] | undefined;

  return (courant, kh) => {
    const [newest, last, slopeOfNewest, slopeOfLast] = leadingTerms(scheme, courant, kh);
    roots =
      order === 1
        ? [over(scaled(-1, last), newest)]
        : polynomialRoots([newest, plus(last, memoryOfLast), ...memory], roots);
    const [factor, ...others] = byDominance(roots);
    // G′ = −(C₀′G + C₁′)·Gⁿ⁻¹/P′(G), and P′(G) = C₀·Π(G − G_j) over the other roots.
    const divisor = others.reduce(
      (product, root) => times(product, minus(complex(1), over(root, factor))),
      newest,
    );
    return {
      factor,
      secondGain: others.length > 0 ? modulus(others[0]) : 0,
      logarithmicSlope: over(plus(slopeOfNewest, over(slopeOfLast, factor)), scaled(-1, divisor)),
    };
  };
}
