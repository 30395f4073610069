// Random channels: heights from 0.1 to 20, any angle, and distances from 10⁻⁴ to 10³.
import fc from 'fast-check';
import type { Answer, Sample } from '../../solvers/contract/index.js';
import { decimal, logUniform } from '../generators.js';
import type { Solve } from '../property.js';

const MIXINGS = ['diffusive', 'perfect', 'none'] as const;
export type Mixing = (typeof MIXINGS)[number];

export interface Channel {
  height: number;
  angle: number;
  velocity: string;
  lateralMixing: Mixing;
  /** Ascending. */
  distances: number[];
  resolution: number;
}

export const heights = logUniform(0.1, 20);
export const angles = fc.oneof(
  { arbitrary: decimal(0.01, 1.57), weight: 3 },
  { arbitrary: fc.constantFrom(0, Math.PI / 2), weight: 2 },
);

export const stokes = fc.constant('stokes');
/** Velocities free of z, with or without slip on the floor. */
export const layered = fc
  .tuple(fc.constantFrom(0, 0.5), decimal(0.5, 4), decimal(0, 1))
  .map(([slip, shear, bend]) => `${slip} + ${shear}*y/(1 + ${bend}*y)`);
export const prescribed = fc.tuple(layered, decimal(0, 4)).map(([u, drag]) => `(${u})*(1 - ${drag}*z^2)`);
export const anyVelocity = fc.oneof(stokes, prescribed);

export function channels(
  velocities: fc.Arbitrary<string>,
  mixings: readonly Mixing[] = MIXINGS,
): fc.Arbitrary<Channel> {
  return fc.record({
    height: heights,
    angle: angles,
    velocity: velocities,
    lateralMixing: fc.constantFrom(...mixings),
    distances: fc
      .uniqueArray(logUniform(1e-4, 1e3), { minLength: 3, maxLength: 6 })
      .map((values) => [...values].sort((a, b) => a - b)),
    resolution: fc.integer({ min: 32, max: 48 }),
  });
}

/** Heights from floor to lid that crowd where a thin layer lies. */
const probeHeights = ({ height }: Channel): number[] =>
  [0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 1].map((share) => share * height);

export function solveChannel(
  { distances, resolution, ...channel }: Channel,
  solve: Solve,
  ask: Record<string, Sample> = { sherwood: { x: distances } },
): Promise<Answer> {
  return solve({ kind: 'open-channel', ...channel, ask }, { resolution });
}

/** Asks for the Sherwood numbers, and for c along the lines z = 0, 0.3 and ½. */
export function solveField(channel: Channel, solve: Solve): Promise<Answer> {
  const x = channel.distances;
  return solveChannel(channel, solve, {
    sherwood: { x },
    probe: { x, y: probeHeights(channel), z: [0, 0.3, 0.5] },
  });
}
