// Rough data in shears that change their axis at every step, with steps of any length.
import fc from 'fast-check';
import type { Table } from '../../solvers/contract/index.js';
import { AXES } from '../../solvers/contract/kinds/transport.js';
import { decimal, logUniform } from '../generators.js';
import { largestDrift, largestRise } from '../measures.js';
import { defineProperty, type Solve } from '../property.js';

const stirrings = fc.record({
  dimension: fc.constantFrom(2, 3),
  resolution: fc.constantFrom(8, 10, 12),
  amplitude: decimal(0.1, 3),
  phase: decimal(0, 6, 1),
  diffusivity: fc.oneof(fc.constant(0), logUniform(1e-5, 0.01)),
  dt: logUniform(0.01, 10),
});
type Stirring = typeof stirrings extends fc.Arbitrary<infer Drawn> ? Drawn : never;

async function momentsOf(
  { dimension, resolution, amplitude, phase, diffusivity, dt }: Stirring,
  solve: Solve,
): Promise<Table> {
  const axes = AXES.slice(0, dimension);
  const leg = `mod(floor(t/${dt}), ${dimension})`;
  const problem = {
    kind: 'transport',
    domain: Object.fromEntries(axes.map((axis) => [axis, [0, 1]])),
    boundaries: Object.fromEntries(axes.map((axis) => [axis, 'periodic'])),
    velocity: axes.map(
      (_, b) => `${amplitude}*sin(2*pi*${axes.at(b - 1)} + ${phase} + t)*step(0.5 - abs(${leg} - ${b}))`,
    ),
    diffusivity,
    initial: `1 + step(sin(2*pi*(${axes.join(' + ')}) + ${phase})) + cos(2*pi*x)`,
    ask: { moments: { t: [0, 1, 2, 3, 6].map((steps) => steps * dt) } },
  };
  return (await solve(problem, { resolution, dt })).moments;
}

export default [
  defineProperty({
    name: 'shear-conservative',
    statement: 'In alternating shears mass is constant, whatever the time step.',
    tolerance: 1e-12,
    inputs: () => stirrings,
    async measure(stirring, solve) {
      const { mass } = await momentsOf(stirring, solve);
      return {
        deviation: largestDrift(mass),
        what: 'the relative change of mass',
      };
    },
  }),
  defineProperty({
    name: 'shear-variance-decay',
    statement: 'In alternating shears the variance never grows, whatever the time step.',
    tolerance: 1e-12,
    inputs: () => stirrings,
    measure: async (stirring, solve) => ({
      deviation: largestRise((await momentsOf(stirring, solve)).variance),
      what: 'the largest rise of the variance',
    }),
  }),
];
