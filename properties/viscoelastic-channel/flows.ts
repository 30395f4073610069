import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { order } from '../fractional-transport/orders.js';
import type { Solve } from '../property.js';

export const LENGTH = 5;

/** Mild enough that a few long steps are stable at any order. */
export const flow = fc.record({
  keys: fc.record({
    order,
    reynolds: logUniform(50, 1000),
    weissenberg: logUniform(0.5, 5),
    viscosityRatio: decimal(0.1, 0.9, 1),
    stretching: fc.constantFrom('upper-convected', 'transposed'),
    conformation: fc.constantFrom('steady', 'rest'),
  }),
  amplitude: decimal(0.02, 0.1),
  phase: decimal(0.1, 6, 1),
  end: decimal(0.1, 0.5),
});
export type Flow = typeof flow extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** A disturbance with no symmetry, written in the given x and y. */
export function problemOf({ keys, amplitude, phase, end }: Flow, x = 'x', y = 'y'): Parameters<Solve>[0] {
  const angle = `2*pi*(${x})/${LENGTH}`;
  return {
    kind: 'viscoelastic-channel',
    ...keys,
    length: LENGTH,
    perturbation: `${amplitude}*(${y})^2*(1 - (${y}))^2*(cos(${angle} + ${phase}) + (${y})*sin(2*${angle}))`,
    ask: { field: { t: [end] } },
  };
}
