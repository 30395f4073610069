import fc from 'fast-check';
import type { Answer, Sample } from '../../solvers/contract/index.js';
import { logUniform } from '../generators.js';
import type { Solve } from '../property.js';

export interface Channel {
  geometry: 'plates' | 'pipe';
  peclet: number;
  damkohler: number;
  injection: 'flux' | 'uniform' | 'centre';
}

export function channels(leastPeclet = 0.1, largestPeclet = 1000): fc.Arbitrary<Channel> {
  return fc.record({
    geometry: fc.constantFrom('plates', 'pipe'),
    peclet: logUniform(leastPeclet, largestPeclet),
    damkohler: logUniform(1e-3, 100),
    injection: fc.constantFrom('flux', 'uniform', 'centre'),
  });
}

export function solveChannel(channel: Channel, solve: Solve, ask: Record<string, Sample>): Promise<Answer> {
  return solve({ kind: 'absorbing-channel', ...channel, ask });
}

const INTERVALS = 256;

/** From the axis to the wall, for `sectionMean`. */
export const ACROSS = Array.from({ length: INTERVALS + 1 }, (_, index) => index / INTERVALS);

/** ⟨·⟩ of values at `ACROSS`, by Boole's rule. */
export function sectionMean({ geometry }: Channel, values: Float64Array): number {
  return ACROSS.reduce((sum, y, index) => {
    const weight = index % INTERVALS === 0 ? 7 : [14, 32, 12, 32][index % 4];
    return sum + (2 * weight * values[index] * (geometry === 'pipe' ? 2 * y : 1)) / (45 * INTERVALS);
  }, 0);
}
