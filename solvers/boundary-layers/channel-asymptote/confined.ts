// Plug flow under a lid: Etzold, Landel and Dalziel (32), (33). With √ν_n = (n − ½)π/H and w_n = 2/(Hν_n),
//   c = 1 − Σ 2 sin(√ν_n y) e^(−ν_n x)/(H√ν_n),   local = Σ ν_n w_n e^(−ν_n x),   mean = (H − Σ w_n e^(−ν_n x))/x.
// That needs ever more terms as x → 0, where the same functions are a short sum over images of the floor.
import erfc from '@stdlib/math-base-special-erfc';
import { requireRectangle, requireStokes, type Asymptote, type Regime } from './regime.js';

/** On its own side of x = H²/π, either sum is down to e^(−πn²), which is round-off well within this many terms. */
const TERMS = 8;

function sum(term: (n: number) => number): number {
  let total = 0;
  for (let n = TERMS; n >= 1; n--) total += term(n);
  return total;
}

function byModes(height: number): Required<Omit<Asymptote, 'nextOrder'>> {
  const series = (x: number, factor: (wavenumber: number) => number): number =>
    sum((n) => {
      const wavenumber = ((n - 0.5) * Math.PI) / height;
      return (2 / height) * factor(wavenumber) * Math.exp(-wavenumber * wavenumber * x);
    });
  return {
    sherwood: (x) => ({ local: series(x, () => 1), mean: (height - series(x, (k) => 1 / (k * k))) / x }),
    concentration: (x, y) => 1 - series(x, (k) => Math.sin(k * y) / k),
  };
}

function byImages(height: number): Required<Omit<Asymptote, 'nextOrder'>> {
  const images = (f: (distance: number) => number): number => sum((n) => (-1) ** n * f(2 * n * height));
  return {
    sherwood(x) {
      const [spread, open] = [2 * Math.sqrt(x), 1 / Math.sqrt(Math.PI * x)];
      const local = open * (1 + 2 * images((distance) => Math.exp(-((distance / spread) ** 2))));
      return { local, mean: 2 * local - (2 / x) * images((distance) => distance * erfc(distance / spread)) };
    },
    concentration(x, y) {
      const front = (distance: number): number => erfc(distance / (2 * Math.sqrt(x)));
      return front(y) + images((distance) => front(distance + y) - front(distance - y));
    },
  };
}

export const confined: Regime = (problem) => {
  requireStokes(problem, 'confined');
  requireRectangle(problem, 'confined');
  const [early, late] = [byImages(problem.height), byModes(problem.height)];
  const formAt = (x: number): typeof early => (x < problem.height ** 2 / Math.PI ? early : late);
  return {
    sherwood: (x) => formAt(x).sherwood(x),
    concentration: (x, y, z) => formAt(x).concentration(x, y, z),
  };
};
