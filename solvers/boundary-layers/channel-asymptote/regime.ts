import { refuse, type Row } from '../../contract/index.js';
import type { OpenChannelProblem } from '../../contract/kinds/open-channel.js';
import type { Flow } from '../flow/index.js';

/** One limit's formulas, for x > 0. */
export interface Asymptote {
  sherwood(x: number): Row;
  concentration?(x: number, y: number, z: number): number;
  /** What the next order adds to each Sherwood number. Only the unconfined regimes have corrections. */
  nextOrder?(x: number): Record<'local' | 'mean', number>;
}

/** Refuses a problem that the limit does not describe. */
export type Regime = (problem: OpenChannelProblem, flow: Flow) => Asymptote;

export function requireStokes({ velocity }: OpenChannelProblem, regime: string): void {
  if (velocity !== 'stokes')
    refuse(`the ${regime} regime takes only the velocity "stokes", whose mean tends to 1`);
}

export function requireRectangle({ angle }: OpenChannelProblem, regime: string): void {
  if (angle !== 0) refuse(`the ${regime} regime takes only a rectangular channel (angle 0)`);
}
