// The sine flow: leg k lasts from k/d to (k + 1)/d, and in it only u_b = U·sin(2πx_a + χ) acts, a = k mod d, b = a + 1 mod d.
import { refuse } from '../../contract/index.js';
import type { SheetProblem } from '../../contract/kinds/scalar-sheet.js';

export type SineFlow = Extract<SheetProblem['flow'], { sine: unknown }>['sine'];

/** The part of a leg that lies in some interval of time. */
export interface Leg {
  /** a, along which the velocity varies. */
  across: number;
  /** b, along which it points. */
  along: number;
  duration: number;
  /** χ; NaN if the phases are random. */
  phase: number;
  /** False for the rest of a leg that an earlier interval began. */
  isNew: boolean;
}

const MOST_PERIODS = 1e6;

export function legsBetween({ phases }: SineFlow, dimension: number, start: number, end: number): Leg[] {
  if (end > MOST_PERIODS)
    refuse(`t = ${end} is beyond the limit of ${MOST_PERIODS} periods of the sine flow`);
  const legs: Leg[] = [];
  for (let k = Math.max(0, Math.floor(start * dimension) - 1); k / dimension < end; k++) {
    const duration = Math.min(end, (k + 1) / dimension) - Math.max(start, k / dimension);
    if (duration <= 0) continue;
    const across = k % dimension;
    const phase = phases === 'random' ? NaN : phases[Math.floor(k / dimension) % phases.length][across];
    legs.push({ across, along: (across + 1) % dimension, duration, phase, isNew: k / dimension >= start });
  }
  return legs;
}
