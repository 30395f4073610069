// What the maximum principle and the balance of flux demand of a single solution.
import type { Table } from '../../solvers/contract/index.js';
import { largestExcess, largestMagnitude } from '../measures.js';
import { defineProperty, type Property } from '../property.js';
import { anyVelocity, channels, solveChannel, solveField, stokes, type Mixing } from './channels.js';

const outsideUnit = (values: Float64Array): number =>
  largestExcess(values.map((value) => Math.max(-value, value - 1)));

/** The change of c between each two probes that differ only in one coordinate, towards its larger value. */
function changesAlong(probe: Table, coordinate: string): number[] {
  const others = ['x', 'y', 'z'].filter((name) => name !== coordinate);
  const last = new Map<string, number>();
  return Array.from(probe.c).flatMap((c, row) => {
    const line = others.map((name) => probe[name][row]).join();
    const before = last.get(line);
    last.set(line, c);
    return before === undefined ? [] : [c - before];
  });
}

/** `prefix` names the variant for solvers that take only some of the mixings. */
export function maximumPrinciple(prefix: string, mixings?: readonly Mixing[]): Property[] {
  return [
    defineProperty({
      name: `${prefix}bounded`,
      statement: 'c and local/mean stay between 0 and 1.',
      tolerance: 1e-5,
      inputs: () => channels(anyVelocity, mixings),
      async measure(channel, solve) {
        const { probe, sherwood } = await solveField(channel, solve);
        const ratios = sherwood.local.map((local, row) => local / sherwood.mean[row]);
        return {
          deviation: Math.max(outsideUnit(probe.c), outsideUnit(ratios)),
          what: 'the farthest that c or local/mean lies outside [0, 1]',
        };
      },
    }),
    defineProperty({
      name: `${prefix}monotone`,
      statement: 'c rises downstream and falls with height, and the mean Sherwood number falls downstream.',
      tolerance: 1e-5,
      inputs: () => channels(anyVelocity, mixings),
      async measure(channel, solve) {
        const { probe, sherwood } = await solveField(channel, solve);
        const { mean } = sherwood;
        return {
          deviation: largestExcess([
            ...changesAlong(probe, 'x').map((change) => -change),
            ...changesAlong(probe, 'y'),
            ...mean.slice(1).map((value, row) => value / mean[row] - 1),
          ]),
          what: 'the largest change in the wrong direction',
        };
      },
    }),
  ];
}

export const conservative = defineProperty({
  name: 'conservative',
  statement: 'Until the flow saturates (x ≤ Q), mean = meanFlux + fluctuationFlux.',
  tolerance: 1e-8,
  inputs: () => channels(anyVelocity),
  async measure(channel, solve) {
    const { summary } = await solveChannel(channel, solve, { summary: {} });
    const distances = [...new Set(channel.distances.map((x) => Math.min(x, summary.flowRate[0])))];
    const { mean, meanFlux, fluctuationFlux } = (await solveChannel({ ...channel, distances }, solve))
      .sherwood;
    return {
      deviation: largestMagnitude(
        mean.map((value, row) => (meanFlux[row] + fluctuationFlux[row]) / value - 1),
      ),
      what: 'the share of the flux from the floor that is not carried downstream',
    };
  },
});

export const fluctuationOpposes = defineProperty({
  name: 'fluctuation-opposes',
  statement: 'In Stokes flow the scalar is richest where the flow is slowest, so fluctuationFlux ≤ 0.',
  tolerance: 1e-5,
  inputs: () => channels(stokes, ['diffusive', 'none']),
  async measure(channel, solve) {
    const { mean, fluctuationFlux } = (await solveChannel(channel, solve)).sherwood;
    return {
      deviation: largestExcess(fluctuationFlux.map((flux, row) => flux / mean[row])),
      what: 'the largest positive fluctuationFlux/mean',
    };
  },
});
