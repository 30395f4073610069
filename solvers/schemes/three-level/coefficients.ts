// David and Sagaut, DRP scheme optimization, §1. With ⁺ and ⁻ the next and previous levels,
//   α c_i⁺ + β c_i + γ c_i⁻ + δ c_{i+1} + ε c_{i−1} + ζ c_{i+1}⁺ + η c_{i−1}⁻ + θ c_{i−1}⁺ + ϑ c_{i+1}⁻ = 0.
import { refuse } from '../../contract/index.js';
import type { Coefficients, ThreeLevelSettings } from './settings.js';

export interface Steps {
  speed: number;
  spacing: number;
  timeStep: number;
}

/** One coefficient, and the offsets of the value that it multiplies. */
export interface Term {
  weight: number;
  node: number;
  level: number;
}

const NONE: Coefficients = {
  alpha: 0,
  beta: 0,
  gamma: 0,
  delta: 0,
  epsilon: 0,
  zeta: 0,
  eta: 0,
  theta: 0,
  vartheta: 0,
};

export function termsOf({
  alpha,
  beta,
  gamma,
  delta,
  epsilon,
  zeta,
  eta,
  theta,
  vartheta,
}: Coefficients): Term[] {
  const byLevel = [
    [eta, gamma, vartheta],
    [epsilon, beta, delta],
    [theta, alpha, zeta],
  ];
  return byLevel
    .flatMap((weights, level) =>
      weights.map((weight, node) => ({ weight, node: node - 1, level: level - 1 })),
    )
    .filter(({ weight }) => weight !== 0);
}

export function laxWendroff({ speed, spacing, timeStep }: Steps): Coefficients {
  const courant = (speed * timeStep) / spacing;
  const central = speed / (2 * spacing);
  return {
    ...NONE,
    alpha: 1 / timeStep,
    beta: (courant ** 2 - 1) / timeStep,
    delta: central * (1 - courant),
    epsilon: -central * (1 + courant),
  };
}

/** §4, as printed. It has no −1/τ term, so it is not consistent with advection. */
function tuned({ speed, spacing }: Steps, cancel: number): Coefficients {
  if (speed !== 1) refuse(`the scheme "tuned" is defined only for the velocity 1, not ${speed}`);
  const q = spacing * (Math.PI ** 2 - 8);
  const kept = 1 - cancel;
  return {
    ...NONE,
    alpha: 10,
    beta: (kept * Math.PI) / q,
    delta: kept * (0.5 - 2 / q),
    epsilon: (-2 * kept) / q,
  };
}

export function coefficientsOf(
  { scheme, cancel, coefficients }: ThreeLevelSettings,
  steps: Steps,
): Coefficients {
  if (coefficients && scheme !== 'custom')
    refuse(`"coefficients" belong to the scheme "custom", not to "${scheme}"`);
  const rate = 1 / steps.timeStep;
  const central = steps.speed / (2 * steps.spacing);
  switch (scheme) {
    case 'leapfrog':
      return { ...NONE, alpha: rate / 2, gamma: -rate / 2, delta: central, epsilon: -central };
    case 'lax':
      return { ...NONE, alpha: rate, delta: central - rate / 2, epsilon: -central - rate / 2 };
    case 'lax-wendroff':
      return laxWendroff(steps);
    case 'crank-nicolson':
      return {
        ...NONE,
        alpha: rate,
        beta: -rate,
        delta: central / 2,
        zeta: central / 2,
        epsilon: -central / 2,
        theta: -central / 2,
      };
    case 'tuned':
      return tuned(steps, cancel);
    case 'custom':
      return coefficients ?? refuse('the scheme "custom" needs "coefficients"');
  }
}
