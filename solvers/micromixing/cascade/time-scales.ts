// Five models of the mixing rate r in dv/dt = −2rv (Pipino and Fox, section 3.3), with ω = √(ε/ν).
import { Choice, Positive, Type } from '../../contract/index.js';

const TIME_SCALES = ['engulfment', 'eddy', 'corrsin', 'spectral', 'spectral-one-stage'] as const;
type TimeScale = (typeof TIME_SCALES)[number];

export const TimeScaleSetting = Choice(TIME_SCALES);
export const COmegaSetting = Type.Optional(Positive({ description: '0.54; 0.18 with one stage' }));

export interface MixingModel {
  timeScale: TimeScale;
  cPhi: number;
  cOmega?: number;
}

export interface Turbulence {
  k: number;
  epsilon: number;
  viscosity: number;
  schmidt: number;
  scaleRatio?: number;
}

/**
 *     e1′/2 = −large·e1
 *     e2′/2 = source·S + large·e1 − inertial·e2
 *     e3′/2 = inertial·e2 − viscous·e3
 *     χ′/2  = viscous·e3 + stretching·χ − destruction·rT·χ,     rT = (e1 + e2 + e3 + χ)/v
 *
 * A stage whose rate is 0 is absent. Without e3, e2 feeds χ.
 */
export type Cascade = Record<
  'large' | 'inertial' | 'viscous' | 'source' | 'stretching' | 'destruction',
  number
>;

export function isSpectral({ timeScale }: MixingModel): boolean {
  return timeScale === 'spectral' || timeScale === 'spectral-one-stage';
}

export function algebraicRate({ timeScale, cPhi }: MixingModel, turbulence: Turbulence): number {
  const { k, epsilon, viscosity, schmidt } = turbulence;
  const strain = Math.sqrt(epsilon / viscosity);
  if (timeScale === 'engulfment') return strain / 17.31;
  if (timeScale === 'eddy') return (cPhi * epsilon) / (2 * k);
  return 1 / ((1.5 * k) / epsilon + Math.log(Math.max(schmidt, 1)) / (2 * strain));
}

export function cascadeOf({ timeScale, cOmega }: MixingModel, turbulence: Turbulence): Cascade {
  const { k, epsilon, viscosity, schmidt, scaleRatio = 1 } = turbulence;
  const strain = Math.sqrt(epsilon / viscosity);
  const isFull = timeScale === 'spectral';
  const stretching = (cOmega ?? (isFull ? 0.54 : 0.18)) * strain;
  const reynolds = k / Math.sqrt(viscosity * epsilon);
  // The floor keeps the rate finite where there is no inertial range, as in the jet's laminar core.
  const inertialRange = Math.max(scaleRatio ** (2 / 3) * reynolds - 1, 0.1);
  return {
    large: isFull ? epsilon / k : 0,
    inertial: isFull ? strain / (1.5 * inertialRange) : epsilon / (1.5 * k),
    viscous: isFull && schmidt > 1 ? (2 * strain) / Math.log(schmidt) : 0,
    source: stretching / 2,
    stretching,
    destruction: 6 / (2 + 1 / schmidt),
  };
}
