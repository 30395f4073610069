// H from a sum of exponentials, t^−α/Γ(1−α) ≈ Σ ω_m exp(−s_m t): the trapezoidal rule for the kernel's Laplace
// integral after the change of variable ln(sT) = x − e^−x (McLean 2018, Exponential sum approximations for t^−β).
//   Y_m ← exp(−s_m Δ_n)·(Y_m + φ(s_m Δ_{n−1})·δ_{n−1}),   H = Σ ω_m Y_m,   φ(z) = (1 − e^−z)/z
import { requireMemory } from '../../contract/index.js';
import type { Clock } from './clock.js';
import type { History } from './history.js';

export interface Exponential {
  rate: number;
  weight: number;
}

/** Terms updated in one pass over the nodes, which then loads δ and stores H a fifth as often. */
const GROUP = 5;
/** A decay beyond e^−100 is taken as complete, since subnormal numbers are slow. */
const FORGOTTEN = 100;

/** Terms that give the kernel to a relative 2·tolerance from `shortest` to 2·`end`. */
export function kernelExponentials(
  order: number,
  shortest: number,
  end: number,
  tolerance: number,
): Exponential[] {
  const digits = -Math.log(tolerance);
  const spacing = Math.PI ** 2 / (digits + 5);
  const first = Math.floor(-Math.log((digits + 2) / order) / spacing);
  const last = Math.ceil(Math.log((digits + 2) * Math.max(1, end / shortest)) / spacing);
  const scale = (Math.sin(Math.PI * Math.min(order, 1 - order)) / Math.PI) * spacing;
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const x = (first + index) * spacing;
    const logRate = x - Math.exp(-x) - Math.log(end);
    return { rate: Math.exp(logRate), weight: scale * (1 + Math.exp(-x)) * Math.exp(order * logRate) };
  });
}

/** `factors` holds decay and intake of each term; `states` holds the group's ωY, node by node. */
function advanceGroup(
  states: Float64Array,
  factors: Float64Array,
  increment: Float64Array,
  sum: Float64Array,
): void {
  const decayA = factors[0];
  const intakeA = factors[1];
  const decayB = factors[2];
  const intakeB = factors[3];
  const decayC = factors[4];
  const intakeC = factors[5];
  const decayD = factors[6];
  const intakeD = factors[7];
  const decayE = factors[8];
  const intakeE = factors[9];
  for (let node = 0, at = 0; node < sum.length; node++, at += GROUP) {
    const change = increment[node];
    const a = (states[at] = decayA * states[at] + intakeA * change);
    const b = (states[at + 1] = decayB * states[at + 1] + intakeB * change);
    const c = (states[at + 2] = decayC * states[at + 2] + intakeC * change);
    const d = (states[at + 3] = decayD * states[at + 3] + intakeD * change);
    const e = (states[at + 4] = decayE * states[at + 4] + intakeE * change);
    sum[node] += a + b + (c + d) + e;
  }
}

export function exponentialHistory(order: number, size: number, clock: Clock, tolerance: number): History {
  const terms = kernelExponentials(order, clock.shortestStep, clock.end, tolerance);
  requireMemory(8 * size * (terms.length + GROUP), `a history of ${terms.length} exponentials`);
  const groups = Array.from({ length: Math.ceil(terms.length / GROUP) }, () => ({
    states: new Float64Array(GROUP * size),
    factors: new Float64Array(GROUP * 2),
  }));
  const sum = new Float64Array(size);
  let [stepBefore, stepNow] = [NaN, NaN];

  function setFactors({ rate, weight }: Exponential, index: number): void {
    const decay = rate * stepNow > FORGOTTEN ? 0 : Math.exp(-rate * stepNow);
    const exponent = rate * stepBefore;
    const intake = decay * (exponent === 0 ? 1 : -Math.expm1(-exponent) / exponent);
    groups[Math.floor(index / GROUP)].factors.set([decay, weight * intake], 2 * (index % GROUP));
  }

  return {
    advance(last, increment, level) {
      if (last.step !== stepBefore || level.step !== stepNow) {
        [stepBefore, stepNow] = [last.step, level.step];
        terms.forEach(setFactors);
      }
      sum.fill(0);
      for (const { states, factors } of groups) advanceGroup(states, factors, increment, sum);
      return sum;
    },
  };
}
