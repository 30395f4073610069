// Mode n has the phase (n − ½)π at the lid. The phase rises with ν, so no mode can be missed.
import { dot } from '../../numerics/vectors.js';
import { shoot, type Layers } from './pruefer.js';

const TOLERANCE = 1e-13;
const MAX_SHOTS = 300;

/** The number of the first mode at or above this eigenvalue. */
export function firstModeFrom(layers: Layers, eigenvalue: number): number {
  return Math.ceil(shoot(layers, eigenvalue).phase / Math.PI + 0.5);
}

/** ν_n by Newton's method, which falls back on bisection whenever it leaves its bracket or stalls. */
export function eigenvalueOf(layers: Layers, n: number, previous: number): number {
  const target = (n - 0.5) * Math.PI;
  let [low, high, lastChange] = [previous, Infinity, Infinity];
  let guess = (target / dot(layers.rootDensities, layers.depths)) ** 2;
  if (guess <= low) guess = low * ((n - 0.5) / (n - 1.5)) ** 2;
  for (let shot = 0; shot < MAX_SHOTS; shot++) {
    const { phase, phaseSlope } = shoot(layers, guess);
    if (Number.isNaN(phase)) break;
    if (phase < target) low = guess;
    else high = guess;
    let change = (target - phase) / phaseSlope;
    if (Math.abs(change) <= TOLERANCE * guess) return guess + change;
    if (high - low <= TOLERANCE * guess) return guess;
    if (high === Infinity) change = change > 0 ? Math.min(change, 3 * guess) : guess;
    else if (!(guess + change > low && guess + change < high && Math.abs(change) < lastChange))
      change = (low + high) / 2 - guess;
    lastChange = Math.abs(change);
    guess += change;
  }
  throw new Error(`the eigenvalue of mode ${n} did not converge`);
}
