import fc from 'fast-check';
import { rowAt, type Row, type Table } from '../../solvers/contract/index.js';
import { agreements } from '../fractional-transport/agreements.js';
import { largestExcess, largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { flow, LENGTH, problemOf } from './flows.js';

/** Each column's sign when y becomes 1 − y. */
const PARITY: Row = { vorticity: -1, u: 1, v: -1, cxx: 1, cxy: -1, cyy: 1, delta1: 1 };
const COLUMNS = Object.keys(PARITY);

/** How far `image` is from `original` carried along by `move`. NaN if the nodes do not match up. */
function departure(original: Table, image: Table, move: (point: Row) => Row, signs: Row = {}): number {
  const rows = Array.from(original.x, (_, row) => {
    const { x, y } = move(rowAt(original, row));
    return image.x.findIndex(
      (other, at) => Math.hypot(Math.sin((Math.PI * (other - x)) / LENGTH), image.y[at] - y) < 1e-9,
    );
  });
  const moved = (name: string): number[] => rows.map((row) => (signs[name] ?? 1) * image[name][row]);
  return Math.max(...COLUMNS.map((name) => relativeDifference(moved(name), original[name], 1)));
}

const baseState = defineProperty({
  name: 'base-state',
  statement: 'Poiseuille flow with its steady conformation stays as it is',
  tolerance: 1e-9,
  inputs: () => flow,
  async measure(drawn, solve) {
    const { field } = await solve({ ...problemOf(drawn), perturbation: 0, conformation: 'steady' });
    const gaps = Array.from(field.y).flatMap((y, row) => [
      field.u[row] - y * (1 - y),
      field.v[row],
      field.vorticity[row] - (2 * y - 1),
      field.cxy[row] / drawn.keys.weissenberg - (1 - 2 * y),
      field.delta1[row],
    ]);
    return { deviation: largestMagnitude(gaps), what: 'the largest departure from the base state' };
  },
});

const shift = defineProperty({
  name: 'shift',
  statement: 'Shifting the disturbance by whole cells shifts the flow',
  tolerance: 1e-8,
  inputs: () => fc.record({ drawn: flow, cells: fc.integer({ min: 1, max: 7 }) }),
  async measure({ drawn, cells }, solve) {
    const { field } = await solve(problemOf(drawn));
    const distance = (cells * LENGTH) / new Set(field.x).size;
    const image = (await solve(problemOf(drawn, `x - ${distance}`))).field;
    return {
      deviation: departure(field, image, ({ x, y }) => ({ x: x + distance, y })),
      what: `the difference after a shift by ${cells} cells`,
    };
  },
});

const mirror = defineProperty({
  name: 'mirror',
  statement: 'Mirroring the disturbance in the centre line mirrors the flow',
  tolerance: 1e-8,
  inputs: () => flow,
  async measure(drawn, solve) {
    const { field } = await solve(problemOf(drawn));
    const image = (await solve(problemOf({ ...drawn, amplitude: -drawn.amplitude }, 'x', '1 - y'))).field;
    return {
      deviation: departure(field, image, ({ x, y }) => ({ x, y: 1 - y }), PARITY),
      what: 'the difference after mirroring y',
    };
  },
});

const distanceBound = defineProperty({
  name: 'distance-bound',
  statement: 'The distance from the base conformation bounds the change of volume: δ₂ ≥ δ₁²/2',
  tolerance: 1e-12,
  inputs: () => flow,
  async measure(drawn, solve) {
    const { delta1, delta2 } = (await solve(problemOf(drawn))).field;
    return {
      deviation: largestExcess(delta1.map((volume, row) => volume ** 2 / 2 - delta2[row])),
      what: 'the excess of δ₁²/2 over δ₂',
    };
  },
});

export default [
  baseState,
  shift,
  mirror,
  distanceBound,
  ...agreements(() => flow.map((drawn) => problemOf(drawn)), COLUMNS),
];
