// Roberts, §3, rederived: the node values u from which the model follows c₀ best solve ⟨z_j, c₀ − v⟩ = 0, with v the
// subgrid field. The vector z_j covers three elements, each with its own ξ (s = ±1, w = u_{j+s}):
//   on j:    7/6 − ξ² + e[(16ξ³−12ξ)u − u₊ + u₋]/48 + e²[(24ξ²−16)u² + 4u(u₊+u₋) + 2(u₊²+u₋²)]/384
//   on j+s:  −1/12 − sξ/2 + ξ²/2 + e[s(3w−u) + (6ξ−8ξ³)w]/48 + e²[(4+12sξ−12ξ²)u² + 4uw − (6+12sξ−16sξ³)w²]/384
import { refuse } from '../../contract/index.js';
import { wrap, type NodeGrid } from '../../numerics/node-grid.js';
import { maxAbs } from '../../numerics/vectors.js';
import { initialValues } from '../line.js';
import { elementAt, elementMoments, type Start } from './elements.js';
import { differencesAt } from './model.js';

export const PROJECTIONS = ['sample', 'average', 'linear', 'nonlinear'] as const;

const MOST_SWEEPS = 200;

/** ⟨z_j, c₀⟩, in which each power of ξ becomes that moment of its element. */
function weighed(moments: readonly Float64Array[], values: Float64Array, e: number, node: number): number {
  const beside = (s: number): number => wrap(node + s, values.length);
  const [left, u, right] = [values[beside(-1)], values[node], values[beside(1)]];
  const [m0, m1, m2, m3] = moments.map((moment) => moment[node]);
  let sum = (7 / 6) * m0 - m2;
  sum += (e / 48) * ((16 * m3 - 12 * m1) * u + (left - right) * m0);
  sum +=
    ((e * e) / 384) *
    ((24 * m2 - 16 * m0) * u * u + (4 * u * (left + right) + 2 * (left * left + right * right)) * m0);
  for (const s of [-1, 1]) {
    const w = values[beside(s)];
    const [n0, n1, n2, n3] = moments.map((moment) => moment[beside(s)]);
    sum += -n0 / 12 - (s * n1) / 2 + n2 / 2;
    sum += (e / 48) * (s * (3 * w - u) * n0 + (6 * n1 - 8 * n3) * w);
    sum +=
      ((e * e) / 384) *
      ((4 * n0 + 12 * s * n1 - 12 * n2) * u * u +
        4 * u * w * n0 -
        (6 * n0 + 12 * s * n1 - 16 * s * n3) * w * w);
  }
  return sum;
}

/** ⟨z_j, v⟩ − u, truncated after e² as z and v are. */
function subgridExcess(values: Float64Array, e: number, node: number): number {
  const { u, slope, bend } = differencesAt(values, node);
  return (
    (e * (3 * slope[1] - 2 * u * slope[0])) / 48 -
    (e * e * (13 * bend[2] - 15 * u * bend[1] - 15 * u * u * bend[0])) / 1440
  );
}

function iterated(moments: readonly Float64Array[], linear: Float64Array, e: number): Float64Array {
  let values = linear;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const before = values;
    values = before.map((_, node) => weighed(moments, before, e, node) - subgridExcess(before, e, node));
    const [change, size] = [maxAbs(values.map((value, node) => value - before[node])), maxAbs(values)];
    if (Number.isFinite(size) && change <= 1e-13 * size) return values;
  }
  refuse(
    `the nonlinear projection does not converge: |a·h·c/ν| reaches ${Math.abs(e * maxAbs(linear)).toPrecision(3)} ` +
      'and should stay below about 2; raise resolution, or take the projection "linear"',
  );
}

export function project(
  projection: (typeof PROJECTIONS)[number],
  start: Start,
  grid: NodeGrid,
  e: number,
): Float64Array {
  if (projection === 'sample') {
    const values = initialValues(start.initial, grid);
    for (const { x, mass } of start.releases) values[elementAt(grid, x).node] += mass / grid.spacing;
    return values;
  }
  const moments = elementMoments(start, grid);
  const [averages] = moments;
  if (projection === 'average') return averages;
  const linear = averages.map((_, node) => weighed(moments, averages, 0, node));
  return projection === 'linear' ? linear : iterated(moments, linear, e);
}
