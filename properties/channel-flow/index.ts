import fc from 'fast-check';
import type { Answer, Sample } from '../../solvers/contract/index.js';
import { decimal } from '../generators.js';
import { largestDrift, largestMagnitude, largestRise } from '../measures.js';
import { defineProperty, type Solve } from '../property.js';
import { wallsOf, wavyChannels, type WavyChannel } from './wavy-channels.js';

const TRIALS = 6;
const ELEMENTS = 16;

function solveFlow(
  channel: WavyChannel,
  solve: Solve,
  ask: Record<string, Sample>,
  shift = 0,
): Promise<Answer> {
  return solve({ kind: 'channel-flow', ...wallsOf(channel, shift), ask }, { resolution: ELEMENTS });
}

async function resistanceOf(channel: WavyChannel, solve: Solve, shift = 0): Promise<number> {
  return (await solveFlow(channel, solve, { summary: {} }, shift)).summary.resistance[0];
}

const noSlip = defineProperty({
  name: 'no-slip',
  statement: 'On the walls ψ = ±½ and u = v = 0.',
  tolerance: 1e-8,
  inputs: () => fc.tuple(wavyChannels(), decimal(-10, 10)),
  async measure([channel, x], solve) {
    const { y, psi, u, v } = (await solveFlow(channel, solve, { flow: { x: [x], y: [-0.5, 0.5] } })).flow;
    return {
      deviation: largestMagnitude([...psi.map((value, row) => value - y[row]), ...u, ...v]),
      what: 'the largest of |ψ ∓ ½|, |u| and |v| on the walls',
    };
  },
});

const leastResistance = defineProperty({
  name: 'least-resistance',
  statement: 'The resistance is at least that of Stokes flow, which is at least the mean of b⁻³.',
  tolerance: 1e-8,
  inputs: wavyChannels,
  async measure(channel, solve) {
    const cubicLaw = (1 + channel.bulge ** 2 / 2) / (1 - channel.bulge ** 2) ** 2.5;
    const stokes = await resistanceOf({ ...channel, reynolds: 0 }, solve);
    return {
      deviation: largestRise([await resistanceOf(channel, solve), stokes, cubicLaw]),
      what: 'the most by which a resistance lies under its bound',
    };
  },
});

const wallSymmetries = defineProperty({
  name: 'wall-symmetries',
  statement: 'Mirroring the channel, or shifting it by whole elements, leaves the resistance unchanged.',
  tolerance: 1e-8,
  inputs: () => fc.tuple(wavyChannels(), fc.integer({ min: 1, max: ELEMENTS - 1 })),
  async measure([channel, elements], solve) {
    const original = await resistanceOf(channel, solve);
    const mirrored = await resistanceOf({ ...channel, bend: -channel.bend }, solve);
    const shifted = await resistanceOf(channel, solve, (elements * channel.length) / ELEMENTS);
    return {
      deviation: largestDrift([mirrored, shifted], original),
      what: 'the relative change of the resistance',
    };
  },
});

const neverShrinks = defineProperty({
  name: 'never-shrinks',
  statement: 'The flow keeps areas, so S_L ≥ 1, or is 0 where no fluid from x = 0 arrives.',
  tolerance: 1e-8,
  inputs: () => fc.tuple(wavyChannels(), decimal(0, 10)),
  async measure([channel, x], solve) {
    const ask = { stretching: { x: [x], y: [-0.48, -0.3, 0, 0.2, 0.45] } };
    const { stretch } = (await solveFlow(channel, solve, ask)).stretching;
    return {
      deviation: largestMagnitude(stretch.map((value) => (value === 0 ? 0 : Math.max(0, 1 - value)))),
      what: 'the most by which S_L lies under 1',
    };
  },
});

export default [noSlip, leastResistance, wallSymmetries, neverShrinks].map((property) => ({
  ...property,
  trials: TRIALS,
}));
