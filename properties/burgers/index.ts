import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestDrift, largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty, type Solve } from '../property.js';

const LENGTH = 6;

/** A wave and a release, weak enough that a·h·c/ν stays below 2 from 16 nodes on. */
const start = fc.record({
  advection: decimal(-1.5, 1.5, 1),
  diffusivity: decimal(0.8, 2, 1),
  level: decimal(-1, 1, 1),
  phase: decimal(0, 6, 1),
  // Never on the edge of an element, whose owner is a matter of convention.
  position: decimal(0, LENGTH - 0.01).map((x) => x + 0.00137),
  mass: decimal(-0.3, 0.3),
  end: decimal(0.05, 0.5),
});
type Start = typeof start extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** The problem moved by `distance`, after mirroring x and a if `direction` is −1. */
function problemOf(drawn: Start, direction = 1, distance = 0): Parameters<Solve>[0] {
  const { advection, diffusivity, level, phase, position, mass, end } = drawn;
  const angle = `${(2 * direction * Math.PI) / LENGTH}*(x - ${distance})`;
  return {
    kind: 'burgers',
    domain: { x: [0, LENGTH] },
    advection: direction * advection,
    diffusivity,
    initial: `${level} + 0.7*sin(${angle} + ${phase}) + 0.3*cos(2*${angle})`,
    releases: [{ x: direction * position + distance, mass }],
    ask: { field: { t: [end] } },
  };
}

const uniformState = defineProperty({
  name: 'uniform-state',
  statement: 'A uniform state stays uniform, at the nodes and between them',
  tolerance: 1e-11,
  inputs: () => start,
  async measure(drawn, solve) {
    const level = 1 + drawn.level / 2;
    const ask = { probe: { t: [0, drawn.end], x: [0, drawn.position, drawn.phase] } };
    const { probe } = await solve({ ...problemOf(drawn), initial: level, releases: [], ask });
    return {
      deviation: largestDrift(probe.c, level),
      what: `the relative departure from ${level}`,
    };
  },
});

const shift = defineProperty({
  name: 'burgers-shift',
  statement: 'Shifting the initial state by whole nodes shifts the answer',
  tolerance: 1e-11,
  inputs: () => fc.record({ drawn: start, nodes: fc.integer({ min: 1, max: 7 }) }),
  async measure({ drawn, nodes }, solve) {
    const { c } = (await solve(problemOf(drawn))).field;
    const image = (await solve(problemOf(drawn, 1, (nodes * LENGTH) / c.length))).field.c;
    const movedBack = c.map((_, j) => image[(j + nodes) % c.length]);
    return {
      deviation: relativeDifference(movedBack, c, 1),
      what: `the difference after a shift by ${nodes} nodes`,
    };
  },
});

const mirror = defineProperty({
  name: 'burgers-mirror',
  statement: 'Mirroring x and the advection mirrors the answer',
  tolerance: 1e-11,
  inputs: () => start,
  async measure(drawn, solve) {
    const { c } = (await solve(problemOf(drawn))).field;
    const image = (await solve(problemOf(drawn, -1))).field.c;
    const mirroredBack = c.map((_, j) => image[(c.length - j) % c.length]);
    return { deviation: relativeDifference(mirroredBack, c, 1), what: 'the difference after mirroring' };
  },
});

const mass = defineProperty({
  name: 'burgers-mass',
  statement: 'Mass is constant',
  tolerance: 1e-11,
  inputs: () => start,
  async measure(drawn, solve) {
    const { mean } = (await solve({ ...problemOf(drawn), ask: { moments: { t: [0, drawn.end] } } })).moments;
    return { deviation: Math.abs(mean[1] - mean[0]), what: `the change of the mean by t = ${drawn.end}` };
  },
});

const releaseMoments = defineProperty({
  name: 'release-moments',
  statement:
    'Without advection a release anywhere keeps its mass and centre, and m2 grows by 2ν·m0 in unit time',
  tolerance: 1e-11,
  inputs: () =>
    fc.record({
      x: decimal(-2, 2, 3),
      mass: decimal(0.2, 3, 1),
      diffusivity: decimal(0.1, 1, 1),
      end: decimal(0.1, 1, 1),
    }),
  async measure({ x, mass, diffusivity, end }, solve) {
    const ask = { spread: { t: [0, end], x: [x] } };
    const problem = {
      kind: 'burgers',
      domain: { x: [-20, 20] },
      advection: 0,
      diffusivity,
      releases: [{ x, mass }],
      ask,
    };
    const { m0, m1, m2 } = (await solve(problem, { resolution: 80 })).spread;
    const errors = [...m0.map((value) => value - mass), ...m1, m2[1] - m2[0] - 2 * diffusivity * mass * end];
    return {
      deviation: largestMagnitude(errors) / mass,
      what: 'the largest error of a moment, over the mass',
    };
  },
});

export default [uniformState, shift, mirror, mass, releaseMoments];
