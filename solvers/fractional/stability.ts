// The steps that the θ-method's explicit parts can take.
import { refuse } from '../contract/index.js';
import { brief } from '../numerics/brief.js';
import { modulus } from '../numerics/complex.js';
import { amplificationOf, DEFAULT_LEVELS } from './spectrum/amplification.js';
import type { MarchSettings } from './settings.js';
import { effectiveStep } from './time/history.js';

const LARGEST_GAIN = 1.01;
const WAVENUMBERS = 16;

/** Dirichlet's η(s) = 1 − 2^−s + 3^−s − …, by Euler's repeated means of the partial sums, which hold for s ≤ 0 too. */
export function dirichletEta(s: number): number {
  let sum = 0;
  let sums = Array.from({ length: 40 }, (_, k) => (sum += (-1) ** k * (k + 1) ** -s));
  while (sums.length > 1) sums = sums.slice(1).map((value, k) => (value + sums[k]) / 2);
  return sums[0];
}

/** The shortest wave stays bounded if (1 − 2θ)·Γ(2−α)·Δ^α·rate ≤ 4η(α−1), with rate = Σ 4D/h² over the axes. */
export function requireStableDiffusion(order: number, theta: number, step: number, rate: number): void {
  if (theta >= 0.5) return;
  const [number, limit] = [(1 - 2 * theta) * effectiveStep(order, step) * rate, 4 * dirichletEta(order - 1)];
  if (number <= limit * (1 + 1e-12)) return;
  refuse(
    `diffusion with theta ${theta} is unstable at a time step of ${brief(step)}: the limit is ` +
      `${brief(step * (limit / number) ** (1 / order))}; take more steps, or a theta of 0.5 or more`,
  );
}

export interface AxisFlow {
  name: string;
  spacing: number;
  speed: number;
  diffusivity: number;
}

export function requireStableAdvection(
  order: number,
  { theta, upwind }: MarchSettings,
  step: number,
  axis: AxisFlow,
): void {
  const courant = (axis.speed * step ** order) / axis.spacing;
  if (courant === 0) return;
  const peclet = (axis.diffusivity * step ** order) / axis.spacing ** 2;
  const amplification = amplificationOf({
    order,
    theta,
    upwind,
    peclet,
    damkohler: 0,
    levels: DEFAULT_LEVELS,
  });
  for (let j = 1; j <= WAVENUMBERS; j++) {
    const gain = modulus(amplification(courant, (Math.PI * j) / WAVENUMBERS).factor);
    if (gain > LARGEST_GAIN)
      refuse(
        `explicit advection along ${axis.name} is unstable: at the Courant number u·Δt^order/h = ${brief(courant)} ` +
          `a wave grows by a factor of ${gain.toPrecision(4)} a step; take more steps, or coupling "implicit"`,
      );
  }
}
