// Stokes flow in sines up the channel: Etzold, Landel and Dalziel (4), (10). With λ = (2n + 1)π/(2S):
//   u = p(y) − Σ P sin(λs) cosh(λz)/cosh(λ/2),   P = 24 (λ + 2β(−1)^n (1 + βH)²) / (S λ² (λ² + 4β²))
//   p = 6(H + 1/β)² ln(1 + βy) − 3y(y + 2/β), the flow without side walls.
import { conformalHeight, widthAt, type Channel } from '../geometry.js';
import type { PointwiseFlow } from './flow.js';
import { sumSeparable } from './separable-series.js';

/** (ln(1 + q) − q)/q², which holds all that cancels in p as β → 0. */
function logRemainder(q: number): number {
  if (q > 0.1) return (Math.log1p(q) - q) / (q * q);
  let sum = 0;
  for (let power = 18; power >= 2; power--) sum = -1 / power - q * sum;
  return sum;
}

export function stokesVerticalSeries(channel: Channel, terms: number): PointwiseFlow {
  const { height, angle } = channel;
  const lid = conformalHeight(channel, height);
  const openShear = 12 * height + 6 * angle * height ** 2;
  const openFlow = (y: number): number =>
    openShear * conformalHeight(channel, y) + (6 * logRemainder(angle * y) - 3) * y * y;

  const wavenumbers = Float64Array.from({ length: terms }, (_, n) => ((2 * n + 1) * Math.PI) / (2 * lid));
  const lidTerm = 2 * angle * widthAt(channel, height) ** 2;
  const amplitudes = wavenumbers.map(
    (l, n) => (24 * (l + (n % 2 ? -lidTerm : lidTerm))) / (lid * l * l * (l * l + 4 * angle * angle)),
  );
  const coshRatios = (z: number): Float64Array =>
    wavenumbers.map((l) => (Math.exp(l * (z - 0.5)) + Math.exp(-l * (z + 0.5))) / (1 + Math.exp(-l)));

  function sines(y: number): Float64Array {
    const s = conformalHeight(channel, y);
    return wavenumbers.map((l, n) => amplitudes[n] * Math.sin(l * s));
  }

  const floorSlopes = wavenumbers.map((l, n) => amplitudes[n] * l);
  return {
    velocity: (ys, zs) =>
      sumSeparable(terms, ys, zs, sines, coshRatios).map(
        (wallDrag, index) => openFlow(ys[Math.floor(index / zs.length)]) - wallDrag,
      ),
    shear: (zs) =>
      sumSeparable(terms, [0], zs, () => floorSlopes, coshRatios).map((drag) => openShear - drag),
  };
}
