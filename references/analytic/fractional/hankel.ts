// Laplace inversion at t = 1 on Hankel's contour, by Gauss's rule: an arc about the origin, and two rays to the left.
// It gives the Mittag-Leffler function by a route apart from any solver's (Gorenflo, Loutchko and Luchko 2002):
//   E_{α,β}(z) = (1/2πi) ∫ e^s s^(α−β)/(s^α − z) ds  +  p^(1−β) e^p/α  if the pole p = z^(1/α) lies to the right
import { exp, product, quotient, type Complex } from '../numerics/complex.js';
import { gaussRule } from '../numerics/quadrature.js';

/** s = exp(logRadius + i·angle). The weight includes e^s·ds/2πi. */
interface Node {
  logRadius: number;
  angle: number;
  weight: Complex;
}

const [STEEP, FLAT] = [(2 * Math.PI) / 3, Math.PI];
const [NEAR, WIDE] = [0.5, 2];
/** The rays end where e^s has fallen to e^−42. */
const DECAY = 42;

function contour(radius: number, opening: number): Node[] {
  const node = (logRadius: number, angle: number, logStep: Complex): Node => {
    const size = Math.exp(logRadius);
    const sTimesExp = exp(logRadius + size * Math.cos(angle), angle + size * Math.sin(angle));
    return { logRadius, angle, weight: product(sTimesExp, quotient(logStep, [0, 2 * Math.PI])) };
  };
  const arc = gaussRule(16, -opening, opening, 7);
  const ray = gaussRule(16, Math.log(radius), Math.log(-DECAY / Math.cos(opening)), 9);
  return [
    ...arc.nodes.map((angle, k) => node(Math.log(radius), angle, [0, arc.weights[k]])),
    ...[-1, 1].flatMap((side) =>
      ray.nodes.map((logRadius, k) => node(logRadius, side * opening, [side * ray.weights[k], 0])),
    ),
  ];
}

const contours = new Map<string, Node[]>();

/** `transform` is given the means to raise s to a power. */
export function invertLaplace(
  transform: (power: (exponent: number) => Complex) => Complex,
  radius = NEAR,
  opening = STEEP,
): Complex {
  const key = `${radius} ${opening}`;
  const nodes = contours.get(key) ?? contour(radius, opening);
  contours.set(key, nodes);
  let [re, im] = [0, 0];
  for (const { logRadius, angle, weight } of nodes) {
    const term = product(
      weight,
      transform((exponent) => exp(exponent * logRadius, exponent * angle)),
    );
    re += term[0];
    im += term[1];
  }
  return [re, im];
}

export function mittagLeffler(order: number, beta: number, [re, im]: Complex): Complex {
  const [logSize, angle] = [Math.log(Math.hypot(re, im)) / order, Math.atan2(im, re) / order];
  // Of two arcs and two openings, those that keep further from the pole.
  const radius = logSize > 0 ? NEAR : WIDE;
  const opening = Math.abs(angle) > (STEEP + FLAT) / 2 ? STEEP : FLAT;
  const integral = invertLaplace(
    (power) => {
      const [a, b] = power(order);
      return quotient(power(order - beta), [a - re, b - im]);
    },
    radius,
    opening,
  );
  const [poleRe, poleIm] = exp(logSize, angle);
  if (logSize <= 0 || Math.abs(angle) > opening || poleRe < -1e4) return integral;
  const residue = exp((1 - beta) * logSize + poleRe, (1 - beta) * angle + poleIm);
  return [integral[0] + residue[0] / order, integral[1] + residue[1] / order];
}
