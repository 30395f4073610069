// All roots of a complex polynomial at once (Aberth 1973, Math. Comp. 27, 339):
//   z_i ← z_i − 1/(P′(z_i)/P(z_i) − Σ_{j≠i} 1/(z_i − z_j))
import { complex, modulus, over, polar, times, type Complex } from '../../numerics/complex.js';

const MOST_SWEEPS = 500;
/** Convergence is cubic, so a root that moves this little has arrived. */
const SETTLED = 1e-9;

/** P′/P, or undefined where P is round-off. Outside the unit circle the sum runs in 1/z, so that it cannot overflow. */
function logarithmicSlope(coefficients: readonly Complex[], z: Complex): Complex | undefined {
  const degree = coefficients.length - 1;
  const isOutside = modulus(z) > 1;
  const w = isOutside ? over(complex(1), z) : z;
  const size = modulus(w);
  let re = 0,
    im = 0,
    slopeRe = 0,
    slopeIm = 0,
    bound = 0;
  for (let k = 0; k <= degree; k++) {
    const coefficient = coefficients[isOutside ? degree - k : k];
    const nextSlope = slopeRe * w.re - slopeIm * w.im + re;
    slopeIm = slopeRe * w.im + slopeIm * w.re + im;
    slopeRe = nextSlope;
    const next = re * w.re - im * w.im + coefficient.re;
    im = re * w.im + im * w.re + coefficient.im;
    re = next;
    bound = bound * size + Math.abs(re) + Math.abs(im);
  }
  if (Math.abs(re) + Math.abs(im) <= Number.EPSILON * bound) return undefined;
  const ratio = over(complex(slopeRe, slopeIm), complex(re, im));
  if (!isOutside) return ratio;
  const inner = times(w, ratio);
  return times(w, complex(degree - inner.re, -inner.im));
}

/** Moves one root, and tells whether it has settled. */
function improve(coefficients: readonly Complex[], roots: Complex[], index: number): boolean {
  const root = roots[index];
  const slope = logarithmicSlope(coefficients, root);
  if (!slope) return true;
  let { re, im } = slope;
  for (let other = 0; other < roots.length; other++) {
    if (other === index) continue;
    const apartRe = root.re - roots[other].re;
    const apartIm = root.im - roots[other].im;
    const inverse = 1 / (apartRe * apartRe + apartIm * apartIm);
    re -= apartRe * inverse;
    im += apartIm * inverse;
  }
  const move = over(complex(1), complex(re, im));
  roots[index] = complex(root.re - move.re, root.im - move.im);
  return modulus(move) <= SETTLED * modulus(root);
}

/** `coefficients` start with the highest power. `guesses` may be the roots of a similar polynomial. */
export function polynomialRoots(coefficients: readonly Complex[], guesses?: readonly Complex[]): Complex[] {
  const degree = coefficients.length - 1;
  const radius = (modulus(coefficients[degree]) / modulus(coefficients[0])) ** (1 / degree);
  // Both starts are turned a little: a set that is symmetric about the real axis would stay so.
  const roots =
    guesses?.map((guess) => times(guess, polar(1, 1e-4))) ??
    Array.from({ length: degree }, (_, index) => polar(radius, (2 * Math.PI * (index + 0.3)) / degree));
  let moving = [...roots.keys()];
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    moving = moving.filter((index) => !improve(coefficients, roots, index));
    if (moving.length === 0) return roots;
  }
  throw new Error(
    `${moving.length} roots of a polynomial of degree ${degree} did not settle in ${MOST_SWEEPS} sweeps`,
  );
}
