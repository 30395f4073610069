// Invariants of transported-PDF solvers in any flow.
import type fc from 'fast-check';
import { largestDrift, largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty, type Property } from '../property.js';
import type { Flow } from './flows.js';

const MANY = 1000;

export function compositionProperties(flows: fc.Arbitrary<Flow>): Property[] {
  const realisable = defineProperty({
    name: 'realisable-composition',
    statement: 'Every particle has 0 ≤ ξ ≤ 1, 0 ≤ a ≤ A₀ξ and b ≥ 0, and every cell has v ≤ μ(1 − μ)',
    tolerance: 1e-12,
    trials: 6,
    inputs: () => flows,
    async measure({ problem, x, y, settings }, solve) {
      const { particles, profile } = await solve(
        { ...problem, ask: { particles: { x }, profile: { x, y } } },
        settings,
      );
      const { xi, a, b } = particles;
      const excesses = [
        ...xi.map((value, row) =>
          Math.max(0, -value, value - 1, -a[row], -b[row], a[row] - problem.feed[0] * value),
        ),
        ...profile.mean.map((mean, row) => Math.max(0, profile.rms[row] ** 2 - mean * (1 - mean))),
      ];
      return { deviation: largestMagnitude(excesses), what: 'the distance beyond a bound' };
    },
  });

  const evenDensity = defineProperty({
    name: 'even-density',
    statement: 'With N particles in a cell, their weight is its flow within 8/√N + 0.05',
    tolerance: 8 / Math.sqrt(MANY) + 0.05,
    trials: 2,
    inputs: () => flows,
    async measure({ problem, x, y, settings }, solve) {
      const { profile } = await solve(
        { ...problem, ask: { profile: { x, y } } },
        { ...settings, particles: MANY },
      );
      const deviation = largestDrift(profile.density, 1);
      return { deviation, what: 'the departure of the density from 1' };
    },
  });

  const carriedFlow = defineProperty({
    name: 'carried-flow',
    statement:
      'The particles keep their total weight, enter with the streams’ shares, and average to mixedMean',
    tolerance: 1e-9,
    trials: 2,
    inputs: () => flows,
    async measure({ problem, x, share, settings }, solve) {
      const ends = { x: [0, x[x.length - 1]] };
      const { particles, axial } = await solve(
        { ...problem, ask: { particles: ends, axial: ends } },
        settings,
      );
      const sumsOf = (value: (row: number) => number): number[] =>
        ends.x.map((end) =>
          particles.weight.reduce(
            (sum, weight, row) => sum + (particles.x[row] === end ? weight * value(row) : 0),
            0,
          ),
        );
      const [[entering, leaving], carried] = [sumsOf(() => 1), sumsOf((row) => particles.xi[row])];
      const ratios = [
        leaving / entering,
        carried[0] / entering / share,
        carried[1] / leaving / axial.mixedMean[1],
      ];
      return {
        deviation: largestDrift(ratios, 1),
        what: 'the relative error of a total',
      };
    },
  });

  const sameSeed = defineProperty({
    name: 'same-seed',
    statement: 'One seed gives one answer, whatever else is asked',
    tolerance: 0,
    trials: 2,
    inputs: () => flows,
    async measure({ problem, x, y, settings }, solve) {
      const profile = { x: [x[1]], y };
      const alone = await solve({ ...problem, ask: { profile } }, settings);
      const amongOthers = await solve({ ...problem, ask: { profile, axial: { x } } }, settings);
      return {
        deviation: relativeDifference(amongOthers.profile.rms, alone.profile.rms),
        what: 'the change of rms',
      };
    },
  });

  return [realisable, evenDensity, carriedFlow, sameSeed];
}
