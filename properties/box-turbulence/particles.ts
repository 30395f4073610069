import { largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty, type Solve } from '../property.js';
import type { Table } from '../../solvers/contract/index.js';
import { boxOf, flows, type Flow } from './flows.js';

const trials = 3;
const RELEASES = [0.4, 1.5, 2.9, 4.1, 5.6];

async function pathsIn(drawn: Flow, solve: Solve): Promise<Table> {
  const ask = { paths: { t: [drawn.end], x: RELEASES, y: RELEASES, z: RELEASES } };
  return (await solve({ ...boxOf(drawn, ask), scalar: undefined }, { seed: drawn.seed })).paths;
}

export const volumeKept = defineProperty({
  name: 'volume-kept',
  statement: 'The three Lyapunov exponents of a marker sum to zero',
  tolerance: 5e-3,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const { lambda1, lambda2, lambda3 } = await pathsIn(drawn, solve);
    const sums = lambda1.reduce((sum, first, row) => sum + Math.abs(first + lambda2[row] + lambda3[row]), 0);
    return {
      deviation: Math.abs(sums / lambda1.reduce((sum, first) => sum + first)),
      what: 'the mean |Σλ| over the mean λ₁',
    };
  },
});

export const stretchBounds = defineProperty({
  name: 'stretch-bounds',
  statement: 'The singular values of the deformation enclose its Gram–Schmidt exponents',
  tolerance: 1e-10,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const { lambda1, lambda3, stretch1, stretch3 } = await pathsIn(drawn, solve);
    const excess = lambda1.map((first, row) =>
      Math.max(0, first - stretch1[row], stretch3[row] - lambda3[row]),
    );
    return { deviation: largestMagnitude(excess), what: 'the largest excess of an exponent' };
  },
});

export const passive = defineProperty({
  name: 'passive',
  statement: 'The flow does not depend on the frame of the scalar, or on the tracers',
  tolerance: 0,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const problem = boxOf(drawn, { velocity: { t: [drawn.end], x: RELEASES, y: [1], z: [2] } });
    const field = await solve(problem, { seed: drawn.seed, frame: 'eulerian' });
    const tracers = await solve(problem, { seed: drawn.seed, frame: 'lagrangian', particles: 100 });
    return {
      deviation: relativeDifference(tracers.velocity.u, field.velocity.u),
      what: 'the relative difference of u',
    };
  },
});
