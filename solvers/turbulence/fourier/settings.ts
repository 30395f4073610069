import { Choice, Positive, refuse, Type, type Static, type TObject } from '../../contract/index.js';
import { brief } from '../../numerics/brief.js';
import { SCHEMES } from './integrating-factor.js';
import { DEALIASING } from './shape.js';

/** The imaginary limit of rk4, 2√2, over the largest k·h of the two-thirds rule. */
const LARGEST_COURANT = 1.35;

export const fourierSettings = {
  scheme: Choice(SCHEMES, { default: 'rk4' }),
  dealias: Choice(DEALIASING, { default: 'two-thirds' }),
  dt: Type.Optional(Positive({ description: 'A fixed time step; by default it follows `courant`' })),
  courant: Type.Optional(Positive({ description: '0.5 for rk4 and 0.25 for heun by default' })),
};

export type FourierSettings = Static<TObject<typeof fourierSettings>> & { resolution: number };

/** Δ = min(courant/R, span/resolution), for the fastest rate R and the whole simulated time. */
export function automaticStep(
  { scheme, courant, resolution }: FourierSettings,
  rate: number,
  span: number,
): number {
  if (courant && courant > LARGEST_COURANT)
    refuse(`courant ${courant} is above the stable limit of ${LARGEST_COURANT}`);
  return Math.min((courant ?? (scheme === 'rk4' ? 0.5 : 0.25)) / rate, span / resolution);
}

export function blowUp(what: string, time: number): never {
  throw new Error(`the solution blew up by t = ${brief(time, 6)}: ${what}; try a smaller dt or courant`);
}
