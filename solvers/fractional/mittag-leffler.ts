// E_{α,β}(z) = Σ z^k/Γ(αk + β). Beyond |z| = 1, where the series cancels, its Laplace transform is inverted by the
// trapezoidal rule on the parabola s = μ(1 + iu)² (Weideman and Trefethen 2007, Math. Comp. 76, 1341):
//   E = R·e^p + (hμ/π) Σ e^s (1 + iu) [s^(α−β)/(s^α − z) − R/(s − p)],   p = z^(1/α),   R = p^(1−β)/α
import gamma from '@stdlib/math-base-special-gamma';
import { defineSolver, tabulate } from '../contract/index.js';
import relaxation from '../contract/kinds/fractional-relaxation.js';
import {
  argument,
  complex,
  exp,
  minus,
  modulus,
  over,
  plus,
  power,
  scaled,
  times,
  type Complex,
} from '../numerics/complex.js';

const MOST_TERMS = 2000;
const NODES_EACH_WAY = 16;
const SPACING = 3 / NODES_EACH_WAY;
const VERTEX = (Math.PI * NODES_EACH_WAY) / 12;
/** Nearer to the pole than this, the two terms of the bracket cancel too many digits. */
const CLEARANCE = 0.1;
/** A decaying pole this far out adds nothing, and would overflow. */
const FAR = 1e30;

/**
 * Within |z| ≤ 1 the series loses at most a digit, and at small orders a huge residue would cost the integral more.
 * Its terms are round-off once z^k is, or 1/Γ(αk) is.
 */
function termsNeeded(order: number, size: number): number {
  return size > 1 ? Infinity : Math.ceil(Math.min(22 / order, 42 / Math.abs(Math.log(size))));
}

function series(order: number, beta: number, z: Complex, terms: number): Complex {
  let sum = complex(0);
  for (let k = terms; k >= 0; k--) sum = plus(times(sum, z), complex(1 / gamma(order * k + beta)));
  return sum;
}

function parabola(shift: number): { s: Complex; root: Complex }[] {
  return Array.from({ length: 2 * NODES_EACH_WAY + 1 }, (_, index) => {
    const root = complex(1, (index - NODES_EACH_WAY + shift) * SPACING);
    return { s: scaled(VERTEX, times(root, root)), root };
  });
}

const [CENTRED, STAGGERED] = [0, 0.5].map(parabola);

function poleOf(order: number, beta: number, z: Complex): { at: Complex; residue: Complex } | undefined {
  if (Math.abs(argument(z)) > order * Math.PI) return undefined;
  const at = power(z, 1 / order);
  if (at.re < -FAR) return undefined;
  return { at, residue: scaled(1 / order, power(z, (1 - beta) / order)) };
}

function inverted(order: number, beta: number, z: Complex): Complex {
  const pole = poleOf(order, beta, z);
  const isClose = pole && CENTRED.some(({ s }) => modulus(minus(s, pole.at)) < CLEARANCE);
  let sum = complex(0);
  for (const { s, root } of isClose ? STAGGERED : CENTRED) {
    const transform = over(power(s, order - beta), minus(power(s, order), z));
    const regular = pole ? minus(transform, over(pole.residue, minus(s, pole.at))) : transform;
    sum = plus(sum, times(times(exp(s), root), regular));
  }
  const integral = scaled((SPACING * VERTEX) / Math.PI, sum);
  return pole ? plus(integral, times(pole.residue, exp(pole.at))) : integral;
}

export default defineSolver({
  name: 'mittag-leffler',
  title: 'The Mittag-Leffler function, by Laplace inversion on a parabola',
  kinds: [relaxation],
  tables: ['response'],
  settings: {},
  claims: ['recurrence', 'exponential', 'algebraic-tail'],

  solve({ order, beta, rate, ask }) {
    const factor = typeof rate === 'number' ? complex(rate) : complex(...rate);
    const response = tabulate(ask.response, ({ t }) => {
      const z = scaled(t ** order, factor);
      const terms = termsNeeded(order, modulus(z));
      const { re, im } = terms <= MOST_TERMS ? series(order, beta, z, terms) : inverted(order, beta, z);
      if (!Number.isFinite(re + im)) throw new Error(`the response overflows by t = ${t}`);
      return { re, im: factor.im === 0 ? 0 : im };
    });
    return { response };
  },
});
