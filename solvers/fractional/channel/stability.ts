import { refuse } from '../../contract/index.js';
import type { ViscoelasticProblem } from '../../contract/kinds/viscoelastic-channel.js';
import { brief } from '../../numerics/brief.js';
import { dirichletEta, requireStableDiffusion } from '../stability.js';
import { effectiveStep } from '../time/history.js';
import type { ChannelGrid } from './channel-grid.js';
import type { ChannelSettings } from './settings.js';

/** A margin below the limit at high orders, which is 0.77 at order 1. */
const LARGEST_LAGGED_NUMBER = 0.65;

/**
 * The diffusion number d at which a wall mode Ω_j ∝ (−1)ⁿ·r^j neither grows nor decays. With m = 2θ − 1, the
 * interior equation gives (1 − r)²/r = 4η(α−1)/(m·d), and the wall formula r(7 − r) = 2m(1 − r).
 */
export function neutralLaggedNumber(order: number, theta: number): number {
  const m = 2 * theta - 1;
  const ratioOverM = 2 / (3.5 + m + Math.sqrt((3.5 + m) ** 2 - 2 * m));
  return (4 * dirichletEta(order - 1) * ratioOverM) / (1 - m * ratioOverM) ** 2;
}

export function requireStableViscosity(
  { order, viscosityRatio, reynolds }: ViscoelasticProblem,
  { dx, dy }: ChannelGrid,
  step: number,
  { theta, wallVorticity }: ChannelSettings,
): void {
  const viscosity = viscosityRatio / reynolds;
  requireStableDiffusion(order, theta, step, 4 * viscosity * (dx ** -2 + dy ** -2));
  if (wallVorticity !== 'lagged') return;
  const number = (viscosity * effectiveStep(order, step)) / dy ** 2;
  const limit = Math.min(LARGEST_LAGGED_NUMBER, neutralLaggedNumber(order, theta));
  if (number > limit)
    refuse(
      `lagged wall vorticity is unstable: ν·Γ(2−α)·Δt^α/(Re·Δy²) is ${brief(number)}, above ${brief(limit)}; ` +
        'take more steps, or wallVorticity "implicit"',
    );
}
