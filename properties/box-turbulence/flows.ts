// Random turbulent boxes, mild enough that 16³ nodes and the default step keep the budgets.
import fc from 'fast-check';
import { decimal } from '../generators.js';

export interface Flow {
  viscosity: number;
  diffusivity: number;
  energy: number;
  peak: number;
  power: number;
  end: number;
  phase: number;
  seed: number;
}

export const flows: fc.Arbitrary<Flow> = fc.record({
  viscosity: decimal(0, 0.1),
  diffusivity: decimal(0, 0.1),
  energy: decimal(0.2, 0.5),
  peak: decimal(1.5, 2),
  power: decimal(0, 0.2),
  end: decimal(0.2, 1),
  phase: decimal(0, 6, 1),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

export const lowModes = (phase: number, x = 'x', y = 'y'): string =>
  `1 + sin(${x} + ${phase}) + 0.5*cos(${y} - z)`;

/** A fully three-dimensional velocity with a mean, and with energy on the forced modes. */
export const writtenVelocity = (phase: number, x = 'x', y = 'y'): string[] => [
  `0.3 + 0.6*sin(${y} + 2*z + ${phase}) + 0.4*cos(${x} + ${y} + 2*z)`,
  `-0.2 + 0.5*cos(2*${x} + ${y} - z) + 0.4*sin(z + ${phase})`,
  `0.1 + 0.5*sin(${x} + 2*${y} + 2*z) + 0.4*cos(${x} - ${y})`,
];

export function boxOf(
  flow: Flow,
  ask: object,
  initial = lowModes(flow.phase),
): { kind: string; [key: string]: unknown } {
  const { viscosity, diffusivity, energy, peak, power } = flow;
  return {
    kind: 'box-turbulence',
    viscosity,
    velocity: { energy, peak },
    forcing: { power },
    scalar: { diffusivity, initial },
    ask,
  };
}
