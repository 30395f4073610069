// For Monte Carlo solvers of `transport` whose `probe` has the column `stderr`.
import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestMagnitude } from '../measures.js';
import { defineProperty } from '../property.js';

const waves = fc.record({
  speed: decimal(-1, 1),
  diffusivity: decimal(0.2, 1),
  end: decimal(0.5, 1),
  x: decimal(0, 6),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

type Wave = typeof waves extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** A stream u = speed·t, which the trapezoid rule integrates without bias. */
function problemOf({ speed, diffusivity, end, x }: Wave): { kind: string; [key: string]: unknown } {
  return {
    kind: 'transport',
    domain: { x: [0, 2 * Math.PI] },
    boundaries: { x: 'periodic' },
    velocity: [`${speed}*t`],
    diffusivity,
    initial: 'sin(x)',
    ask: { probe: { t: [end], x: [x] } },
  };
}

const standardError = defineProperty({
  name: 'standard-error',
  statement: 'Four times the particles halve the standard error',
  tolerance: 0.15,
  inputs: () => waves,
  async measure(drawn, solve) {
    const errorWith = async (particles: number): Promise<number> =>
      (await solve(problemOf(drawn), { particles, seed: drawn.seed, resolution: 4 })).probe.stderr[0];
    const ratio = (await errorWith(4000)) / (await errorWith(16_000));
    return { deviation: Math.abs(ratio / 2 - 1), what: 'the relative departure of the ratio from 2' };
  },
});

const withinStandardErrors = defineProperty({
  name: 'within-standard-errors',
  statement: 'A wave in a stream lies within 5 standard errors of its exact value',
  tolerance: 5,
  inputs: () => waves,
  async measure(drawn, solve) {
    const { speed, diffusivity, end, x, seed } = drawn;
    const { probe } = await solve(problemOf(drawn), { particles: 10_000, seed, resolution: 8 });
    const exact = Math.exp(-diffusivity * end) * Math.sin(x - (speed * end ** 2) / 2);
    return {
      deviation: largestMagnitude([(probe.c[0] - exact) / probe.stderr[0]]),
      what: 'the error in standard errors',
    };
  },
});

export default [standardError, withinStandardErrors];
