// dv/dt = −a·v + N(v, t) with the decay taken exactly (Lawson 1967). With H = exp(−aΔ/2) and E = H²:
//   rk4   N₂ = N(H(v + ΔN₁/2)), N₃ = N(Hv + ΔN₂/2), N₄ = N(Ev + ΔHN₃),  v′ = Ev + Δ(EN₁ + 2H(N₂ + N₃) + N₄)/6
//   heun  N₂ = N(E(v + ΔN₁)),                                            v′ = E(v + ΔN₁/2) + ΔN₂/2
import type { FourierGrid } from './grid.js';

export const SCHEMES = ['rk4', 'heun'] as const;
export type Scheme = (typeof SCHEMES)[number];

/** H for each mode, with a = diffusivity·k². */
export class Damping {
  private readonly factors: Float64Array;
  private step = NaN;

  constructor(
    private readonly diffusivity: number,
    private readonly squaredWavenumbers: Float64Array,
  ) {
    this.factors = new Float64Array(squaredWavenumbers.length);
  }

  overHalfOf(step: number): Float64Array {
    const { factors, squaredWavenumbers } = this;
    if (step === this.step) return factors;
    this.step = step;
    const exponent = -0.5 * step * this.diffusivity;
    for (let mode = 0; mode < factors.length; mode++)
      factors[mode] = Math.exp(exponent * squaredWavenumbers[mode]);
    return factors;
  }
}

/** A spectrum under integration. A right-hand side reads `current` and writes `rate`. */
export class Unknown {
  /** `values` between steps and in a step's first stage; a trial state in the others. */
  current: Float64Array;
  readonly rate: Float64Array;
  private readonly trial: Float64Array;
  private readonly sum: Float64Array;

  constructor(
    readonly values: Float64Array,
    private readonly damping: Damping,
    grid?: FourierGrid,
  ) {
    const allocate = (): Float64Array => grid?.newSpectrum() ?? new Float64Array(values.length);
    [this.current, this.rate, this.trial, this.sum] = [values, allocate(), allocate(), allocate()];
  }

  /** Two running integrals of their `rate`, taken by the same scheme. */
  static integrals(): Unknown {
    return new Unknown(new Float64Array(2), new Damping(0, new Float64Array(1)));
  }

  afterFirst(step: number, isHeun: boolean): void {
    const { values, rate, trial, sum } = this;
    const half = this.damping.overHalfOf(step);
    const share = isHeun ? step / 2 : step / 6;
    const reach = isHeun ? step : step / 2;
    for (let at = 0; at < values.length; at++) {
      const H = half[at >> 1];
      sum[at] = H * H * (values[at] + share * rate[at]);
      trial[at] = (isHeun ? H * H : H) * (values[at] + reach * rate[at]);
    }
    this.current = trial;
  }

  afterMiddle(step: number, isThird: boolean): void {
    const { values, rate, trial, sum } = this;
    const half = this.damping.overHalfOf(step);
    const share = step / 3;
    for (let at = 0; at < values.length; at++) {
      const H = half[at >> 1];
      sum[at] += share * H * rate[at];
      trial[at] = isThird ? H * (H * values[at] + step * rate[at]) : H * values[at] + 0.5 * step * rate[at];
    }
  }

  afterLast(share: number): void {
    const { values, rate, sum } = this;
    for (let at = 0; at < values.length; at++) values[at] = sum[at] + share * rate[at];
    this.current = values;
  }
}

export interface System {
  readonly unknowns: readonly Unknown[];
  /** Fills each unknown's `rate`. */
  evaluate(time: number): void;
}

export function integrate(system: System, scheme: Scheme, time: number, step: number): void {
  const { unknowns } = system;
  const isHeun = scheme === 'heun';
  system.evaluate(time);
  for (let index = 0; index < unknowns.length; index++) unknowns[index].afterFirst(step, isHeun);
  for (let stage = 2; stage <= 3 && !isHeun; stage++) {
    system.evaluate(time + step / 2);
    for (let index = 0; index < unknowns.length; index++) unknowns[index].afterMiddle(step, stage === 3);
  }
  system.evaluate(time + step);
  for (let index = 0; index < unknowns.length; index++)
    unknowns[index].afterLast(isHeun ? step / 2 : step / 6);
}
