// Stokes flow, u_ss + u_zz = −12e^(2βs), in cosines across the channel. With k = (2m + 1)π:
//   u = Σ 48 (−1)^m f_k(s) cos(kz)/k,   ū = Σ 96 f_k(s)/k²,   f″ − k²f = −e^(2βs),   f(0) = f′(S) = 0.
// f is the Green's function integral written in decaying exponentials, so it is finite at any height and at k = 2β.
import { conformalHeight, widthAt, type Channel } from '../geometry.js';
import type { Flow } from './flow.js';
import { sumSeparable } from './separable-series.js';

/** Beyond this e^(−a) is lost beside 1, and most terms need no exponential at all. */
const NEGLIGIBLE = 45;
const decay = (a: number): number => (a > NEGLIGIBLE ? 0 : Math.exp(-a));

/** ∫₀ᵗ e^(−aτ) dτ */
function decayIntegral(a: number, t: number): number {
  return a === 0 ? t : a * t > NEGLIGIBLE ? 1 / a : -Math.expm1(-a * t) / a;
}

export function stokesLateralSeries(channel: Channel, terms: number): Flow {
  const lid = conformalHeight(channel, channel.height);
  const growth = 2 * channel.angle;
  const wavenumbers = Float64Array.from({ length: terms }, (_, m) => (2 * m + 1) * Math.PI);
  const lidFactors = wavenumbers.map((k) => 1 / (1 + decay(2 * k * lid)));

  /** The pull of the fluid in a depth `above`, and of its image in the lid. */
  const fromAbove = (k: number, above: number): number =>
    decayIntegral(k - growth, above) + decay((k - growth) * above) * decayIntegral(k + growth, above);

  /** The pull of the fluid in a depth `below`, less that of its image in the floor. */
  const fromBelow = (k: number, below: number): number =>
    decayIntegral(k + growth, below) - decay((k + growth) * below) * decayIntegral(k - growth, below);

  function amplitudes(y: number): Float64Array {
    const below = conformalHeight(channel, y);
    const above = lid - below;
    const forcing = widthAt(channel, y) ** 2;
    const f = new Float64Array(terms);
    for (let m = 0; m < terms; m++) {
      const k = wavenumbers[m];
      const lower = ((1 + decay(2 * k * above)) * fromBelow(k, below)) / (2 * k);
      f[m] = forcing * lidFactors[m] * (lower + decayIntegral(2 * k, below) * fromAbove(k, above));
    }
    return f;
  }

  const floorSlopes = wavenumbers.map((k, m) => fromAbove(k, lid) * lidFactors[m]);
  // (−1)^m cos(kz), as a sine that is exactly zero on the side wall.
  const across = (z: number): Float64Array =>
    wavenumbers.map((k) => (48 * Math.sin(k * (0.5 - Math.abs(z)))) / k);

  function meanOf(f: Float64Array): number {
    let sum = 0;
    for (let m = terms - 1; m >= 0; m--) sum += f[m] / (wavenumbers[m] * wavenumbers[m]);
    return 96 * sum;
  }

  return {
    velocity: (ys, zs) => sumSeparable(terms, ys, zs, amplitudes, across),
    shear: (zs) => sumSeparable(terms, [0], zs, () => floorSlopes, across),
    meanVelocity: (y) => meanOf(amplitudes(y)),
    meanShear: () => meanOf(floorSlopes),
    meanCurvature: () => -6 - (channel.angle * meanOf(floorSlopes)) / 2,
    floorDefect: () => undefined,
  };
}
