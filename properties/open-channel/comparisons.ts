// Pairs of problems whose answers must agree, or come in a known order.
import fc from 'fast-check';
import type { Answer } from '../../solvers/contract/index.js';
import { decimal } from '../generators.js';
import { largestExcess, largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty, type Property } from '../property.js';
import { angles, anyVelocity, channels, heights, layered, prescribed, stokes } from './channels.js';
import { solveChannel, solveField, type Mixing } from './channels.js';

/** `local` is measured against `mean`, because near saturation it has no relative accuracy. */
function gap(a: Answer, b: Answer): number {
  const { mean } = b.sherwood;
  const shares = (column: string): Float64Array =>
    mean.map((scale, row) => (a.sherwood[column][row] - b.sherwood[column][row]) / scale);
  return largestMagnitude([
    relativeDifference(a.probe.c, b.probe.c, 1),
    ...shares('mean'),
    ...shares('local'),
  ]);
}

const GAP = 'the largest difference in c or, relative to the mean, in a Sherwood number';

/** `prefix` names the variant for solvers that take only some of the mixings. */
export function similarities(prefix: string, mixings?: readonly Mixing[]): Property[] {
  return [
    defineProperty({
      name: `${prefix}velocity-scaling`,
      statement: 'Four times the velocity gives the same answer four times as far downstream.',
      tolerance: 1e-10,
      inputs: () => channels(prescribed, mixings),
      async measure(channel, solve) {
        const distances = channel.distances.map((x) => 4 * x);
        const faster = await solveField(
          { ...channel, velocity: `4*(${channel.velocity})`, distances },
          solve,
        );
        return { deviation: gap(faster, await solveField(channel, solve)), what: GAP };
      },
    }),
    defineProperty({
      name: `${prefix}small-angle`,
      statement: 'A wedge of angle 10⁻⁷ is a rectangle.',
      tolerance: 1e-4,
      inputs: () => channels(anyVelocity, mixings).map((channel) => ({ ...channel, angle: 0 })),
      async measure(channel, solve) {
        const wedge = await solveField({ ...channel, angle: 1e-7 }, solve);
        return { deviation: gap(wedge, await solveField(channel, solve)), what: GAP };
      },
    }),
  ];
}

export const mixingBlind = defineProperty({
  name: 'mixing-blind',
  statement: 'A velocity free of z gives one answer under all three lateral mixings.',
  tolerance: 1e-5,
  inputs: () => channels(layered, ['diffusive', 'none']),
  async measure(channel, solve) {
    const mixed = await solveField({ ...channel, lateralMixing: 'perfect' }, solve);
    return { deviation: gap(await solveField(channel, solve), mixed), what: GAP };
  },
});

/** In Stokes flow, the mean Sherwood number under `lower` is at most `factor` times that under `upper`. */
function ordered(name: string, lower: Mixing, factor: number, upper: Mixing, tolerance: number): Property {
  const bound = `${factor === 1 ? '' : `${factor} times `}that under "${upper}"`;
  return defineProperty({
    name,
    statement: `In Stokes flow the mean Sherwood number under the mixing "${lower}" is at most ${bound}.`,
    tolerance,
    inputs: () => channels(stokes, [lower]),
    async measure(channel, solve) {
      const low = (await solveChannel(channel, solve)).sherwood.mean;
      const high = (await solveChannel({ ...channel, lateralMixing: upper }, solve)).sherwood.mean;
      return {
        deviation: largestExcess(low.map((value, row) => value / (factor * high[row]) - 1)),
        what: `the relative excess over ${bound}`,
      };
    },
  });
}

export const mixingOrder = [
  ordered('diffusion-helps', 'none', 1, 'diffusive', 1e-5),
  // A coarse lateral grid overstates the flow rate by up to 1 %.
  ordered('mixing-helps', 'diffusive', 1, 'perfect', 0.01),
  ordered('mixing-helps-little', 'perfect', 1.05, 'diffusive', 0),
];

export const flowSeriesAgree = defineProperty({
  name: 'flow-series-agree',
  statement: 'Away from the corners, the lateral and the vertical series give the same Stokes flow.',
  tolerance: 2e-6,
  inputs: () => fc.record({ height: heights, angle: angles, level: decimal(0, 1), z: decimal(-0.4, 0.4) }),
  async measure({ height, angle, level, z }, solve) {
    const y = Math.min(height, 0.1 + level * (height - 0.1));
    const problem = { kind: 'open-channel', height, angle, ask: { velocity: { y: [y], z: [z] } } };
    const lateral = await solve(problem, { flowSeries: 'lateral' });
    const vertical = await solve(problem, { flowSeries: 'vertical' });
    return {
      deviation: relativeDifference(vertical.velocity.u, lateral.velocity.u),
      what: 'the relative difference in u',
    };
  },
});
