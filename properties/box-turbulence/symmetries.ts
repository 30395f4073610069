import fc from 'fast-check';
import { relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { boxOf, flows, lowModes, writtenVelocity } from './flows.js';

const POINTS = [0.3, 2.2, 4.9];

export const linear = defineProperty({
  name: 'linear',
  statement: 'The Eulerian scalar is linear in its initial state',
  tolerance: 1e-11,
  trials: 2,
  inputs: () => fc.record({ drawn: flows, factor: fc.constantFrom(-2, 0.5, 3) }),
  async measure({ drawn, factor }, solve) {
    const [first, second] = [lowModes(drawn.phase), 'exp(cos(x + 2*z))'];
    const fields: Float64Array[] = [];
    for (const initial of [first, second, `${first} + ${factor}*${second}`])
      fields.push(
        (await solve(boxOf(drawn, { field: { t: [drawn.end] } }, initial), { seed: drawn.seed })).field.c,
      );
    const blend = fields[0].map((c, row) => c + factor * fields[1][row]);
    return {
      deviation: relativeDifference(fields[2], blend),
      what: `the difference between c(A + ${factor}·B) and c(A) + ${factor}·c(B)`,
    };
  },
});

export const shift = defineProperty({
  name: 'shift',
  statement: 'Shifting the velocity and the scalar by whole cells shifts the answer',
  tolerance: 1e-11,
  trials: 2,
  inputs: () => fc.record({ drawn: flows, cells: fc.tuple(fc.integer({ min: 1, max: 7 }), fc.nat(7)) }),
  async measure({ drawn, cells }, solve) {
    const resolution = 16;
    async function shiftedBy([alongX, alongY]: number[]): Promise<Float64Array> {
      const [x, y] = [`(x - ${alongX})`, `(y - ${alongY})`];
      const probe = {
        t: [drawn.end],
        x: POINTS.map((at) => at + alongX),
        y: POINTS.map((at) => at + alongY),
        z: POINTS,
      };
      const problem = {
        ...boxOf(drawn, { probe }, lowModes(drawn.phase, x, y)),
        velocity: writtenVelocity(drawn.phase, x, y),
      };
      return (await solve(problem, { resolution, dt: 0.05 })).probe.c;
    }
    const moved = await shiftedBy(cells.map((count) => (2 * Math.PI * count) / resolution));
    return {
      deviation: relativeDifference(moved, await shiftedBy([0, 0])),
      what: `the difference after a shift by ${cells.join(' and ')} cells`,
    };
  },
});
