import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestMagnitude, largestRise, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { wave, waveProblem } from './waves.js';

export const exactShift = defineProperty({
  name: 'exact-shift',
  statement: 'At a Courant number of 1, each step moves the values by exactly one node',
  tolerance: 1e-11,
  inputs: () => fc.record({ drawn: wave, steps: fc.integer({ min: 1, max: 7 }) }),
  async measure({ drawn, steps }, solve) {
    const { resolution, speed } = drawn;
    const ask = { field: { t: [0, steps / resolution / Math.abs(speed)] } };
    const { c } = (await solve(waveProblem(drawn, 'periodic', ask), { resolution, courant: 1 })).field;
    const moved = c
      .slice(0, resolution)
      .map((_, i) => c[(i - Math.sign(speed) * steps + resolution) % resolution]);
    return {
      deviation: relativeDifference(c.slice(resolution), moved),
      what: `the difference from a shift by ${steps} nodes`,
    };
  },
});

export const varianceConserved = defineProperty({
  name: 'variance-conserved',
  statement: 'Periodic advection keeps the variance, at any Courant number',
  tolerance: 1e-11,
  inputs: () => fc.record({ drawn: wave, courant: decimal(0.2, 4, 1), end: decimal(0.2, 2, 1) }),
  async measure({ drawn, courant, end }, solve) {
    const problem = waveProblem(drawn, 'periodic', { moments: { t: [0, end] } });
    const { variance } = (await solve(problem, { resolution: drawn.resolution, courant })).moments;
    return {
      deviation: Math.abs(variance[1] / variance[0] - 1),
      what: `the relative change of variance by t = ${end}`,
    };
  },
});

export const monotoneFront = defineProperty({
  name: 'monotone-front',
  statement: 'A single jump stays monotone and within its two levels, at any Courant number up to 1',
  tolerance: 1e-11,
  inputs: () =>
    fc.record({
      speed: decimal(0.3, 2, 1),
      courant: decimal(0.05, 1),
      level: decimal(-1, 1, 1),
      jump: fc.constantFrom(1, -1, 0.01, -3),
      travel: decimal(0.02, 0.6),
    }),
  async measure({ speed, courant, level, jump, travel }, solve) {
    const problem = {
      kind: 'transport',
      domain: { x: [0, 1] },
      velocity: [speed],
      initial: `${level} + ${jump}*step(0.21 - x)`,
      boundaries: { x: [{ value: level + jump }, 'outflow'] },
      ask: { field: { t: [travel / speed] } },
    };
    const front = (await solve(problem, { courant })).field.c.map((c) => (c - level) / jump);
    return {
      deviation: largestRise([1, ...front, 0]),
      what: 'the largest wiggle or overshoot, over the jump',
    };
  },
});

const SAMPLES = 40;

export const convexInterpolant = defineProperty({
  name: 'convex-interpolant',
  statement: 'Between nodes whose values and slopes are convex (or concave), so is the interpolant',
  tolerance: 1e-11,
  // The steeper the exponential, the more a cubic would wiggle.
  inputs: () => fc.record({ rate: decimal(-20, 20, 1), sign: fc.constantFrom(1, -1) }),
  async measure({ rate, sign }, solve) {
    const problem = {
      kind: 'transport',
      domain: { x: [0, 2] },
      velocity: [1],
      initial: `${sign}*exp(${rate}*x)`,
      boundaries: { x: [{ value: sign }, 'outflow'] },
      ask: { probe: { t: [0], x: Array.from({ length: SAMPLES + 1 }, (_, i) => i / SAMPLES) } },
    };
    const { c } = (await solve(problem, { resolution: 2, initialSlope: 'exact' })).probe;
    const descents = c.slice(1).map((value, i) => sign * (c[i] - value));
    return {
      deviation: largestRise(descents) / largestMagnitude(c),
      what: 'the largest second difference of the wrong sign',
    };
  },
});
