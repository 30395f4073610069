import fc from 'fast-check';
import type { Sample } from '../../solvers/contract/index.js';
import { decimal } from '../generators.js';
import type { Solve } from '../property.js';

/** Two harmonics carried along [0, 1]. */
export interface Wave {
  speed: number;
  phase: number;
  overtone: number;
  resolution: number;
}

export const wave: fc.Arbitrary<Wave> = fc.record({
  speed: fc.constantFrom(1, -1, 0.4, -2.5),
  phase: decimal(0, 6, 1),
  overtone: decimal(-1, 1, 1),
  resolution: fc.integer({ min: 8, max: 30 }),
});

/** Periodic, or with the exact values at both ends. */
export function waveProblem(
  { speed, phase, overtone }: Wave,
  ends: 'periodic' | 'values',
  ask: Record<string, Sample>,
): Parameters<Solve>[0] {
  const shape = (x: string): string => `sin(2*pi*${x} + ${phase}) + ${overtone}*cos(6*pi*${x})`;
  const side = { value: shape(`(x - ${speed}*t)`) };
  return {
    kind: 'transport',
    domain: { x: [0, 1] },
    velocity: [speed],
    initial: shape('x'),
    boundaries: { x: ends === 'periodic' ? ends : [side, side] },
    ask,
  };
}
