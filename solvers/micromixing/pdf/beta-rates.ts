// BMC among particles (Tsai and Fox, section 4): θ = (X′ − ξ)/(β − ξ), where X′ has the same share of the narrower beta
// law below it as ξ has of the present one. θ is tabulated on nodes evenly spaced in logit ξ.
import type { RandomStream } from '../../numerics/random.js';
import { betaCrossing } from '../giem/beta-crossing.js';
import { BetaLaw, logistic, logit } from '../giem/beta-law.js';
import { thetaOf } from '../giem/update.js';

const NODES = 64;
/** Particles this close to 0 or 1 are pure. */
const PURE = 1e-9;
const LOG_LEAST_SHARE = Math.log(1e-12);
const TOLERANCE = 0.01;

interface Narrowing {
  wide: BetaLaw;
  narrow: BetaLaw;
  crossing: number;
  /** IEM's θ. */
  uniform: number;
}

function thetaAt(z: number, { wide, narrow, crossing, uniform }: Narrowing): number {
  const logBelow = wide.logBelow(z);
  const target =
    logBelow < -Math.LN2
      ? narrow.quantile(Math.max(logBelow, LOG_LEAST_SHARE), z, TOLERANCE)
      : -narrow.mirror.quantile(Math.max(Math.log(-Math.expm1(logBelow)), LOG_LEAST_SHARE), -z, TOLERANCE);
  return thetaOf(wide.xi, logistic(target), crossing, uniform);
}

export class BetaRates {
  private readonly table = new Float64Array(NODES + 1);
  /** Indices of the pure particles: stream 2's from the front, stream 1's from the back. */
  private readonly pure: Int32Array;
  private readonly random: RandomStream;

  constructor(particles: number, random: RandomStream) {
    this.pure = new Int32Array(particles);
    this.random = random;
  }

  /** Writes each particle's θ for a step from `variance` to `next`. */
  fill(theta: Float64Array, xi: Float64Array, mean: number, variance: number, next: number): void {
    const [wide, narrow] = [BetaLaw.withMoments(mean, variance), BetaLaw.withMoments(mean, next)];
    const uniform = 1 - Math.sqrt(next / variance);
    const narrowing = { wide, narrow, crossing: betaCrossing(wide, narrow), uniform };
    const { pure } = this;
    let zeros = 0;
    let ones = 0;
    let least = 1;
    let most = 0;
    for (let index = 0; index < xi.length; index++) {
      const value = xi[index];
      if (value < PURE) pure[zeros++] = index;
      else if (value > 1 - PURE) pure[xi.length - ++ones] = index;
      else {
        if (value < least) least = value;
        if (value > most) most = value;
      }
    }
    theta.fill(0);
    if (least <= most) this.fillMixed(theta, xi, logit(least), logit(most), narrowing);
    this.fillPure(theta, xi, pure.subarray(0, zeros), 0, narrowing);
    this.fillPure(theta, xi, pure.subarray(xi.length - ones), 1, narrowing);
  }

  private fillMixed(
    theta: Float64Array,
    xi: Float64Array,
    low: number,
    high: number,
    narrowing: Narrowing,
  ): void {
    const { table } = this;
    const spacing = Math.max(high - low, 1e-9) / (NODES - 1);
    for (let node = 0; node < NODES; node++) table[node] = thetaAt(low + node * spacing, narrowing);
    table[NODES] = table[NODES - 1];
    const perLogit = 1 / spacing;
    for (let index = 0; index < xi.length; index++) {
      const value = xi[index];
      if (value < PURE || value > 1 - PURE) continue;
      const place = (logit(value) - low) * perLogit;
      const node = place | 0;
      theta[index] = table[node] + (place - node) * (table[node + 1] - table[node]);
    }
  }

  /** A spike has no order of its own, so its particles take the shares (l + 1/2)/N at random, innermost first. */
  private fillPure(
    theta: Float64Array,
    xi: Float64Array,
    members: Int32Array,
    stream: number,
    narrowing: Narrowing,
  ): void {
    const law = stream ? narrowing.narrow.mirror : narrowing.narrow;
    let z = 0;
    for (let rank = members.length - 1; rank >= 0; rank--) {
      z = law.quantileOf((rank + 0.5) / xi.length, z, TOLERANCE);
      const depth = logistic(z);
      // The rest stay pure.
      if (depth < 1e-3 * PURE) return;
      const drawn = this.random.below(rank + 1);
      const index = members[drawn];
      members[drawn] = members[rank];
      theta[index] = thetaOf(xi[index], stream ? 1 - depth : depth, narrowing.crossing, narrowing.uniform);
    }
  }
}
