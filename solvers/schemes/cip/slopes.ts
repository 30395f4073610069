import { compile, derivative, refuse, type Expression } from '../../contract/index.js';
import type { NodeGrid } from '../../numerics/node-grid.js';
import type { CipSettings } from './settings.js';

/** Centred differences, one-sided at the ends. */
export function centralSlopes(
  values: Float64Array,
  { spacing, periodic }: NodeGrid,
  slopes: Float64Array,
): void {
  const last = values.length - 1;
  for (let i = 1; i < last; i++) slopes[i] = (values[i + 1] - values[i - 1]) / (2 * spacing);
  slopes[0] = periodic ? (values[1] - values[last]) / (2 * spacing) : (values[1] - values[0]) / spacing;
  slopes[last] = periodic
    ? (values[0] - values[last - 1]) / (2 * spacing)
    : (values[last] - values[last - 1]) / spacing;
}

export function initialSlopes(
  rule: CipSettings['initialSlope'],
  initial: Expression,
  values: Float64Array,
  grid: NodeGrid,
): Float64Array {
  if (rule === 'exact') {
    const slopeAt = compile(derivative(initial, 'x'));
    const exact = grid.x.map((x) => slopeAt(x, 0, 0, 0));
    const bad = exact.findIndex((slope) => !Number.isFinite(slope));
    if (bad >= 0)
      refuse(`the initial state has no finite slope at x = ${grid.x[bad]}; take another initialSlope`);
    return exact;
  }
  const slopes = new Float64Array(values.length);
  if (rule !== 'zero') centralSlopes(values, grid, slopes);
  if (rule !== 'plateau') return slopes;
  const least = values.reduce((a, b) => Math.min(a, b));
  const greatest = values.reduce((a, b) => Math.max(a, b));
  const margin = 1e-12 * (greatest - least);
  return slopes.map((slope, i) =>
    values[i] <= least + margin || values[i] >= greatest - margin ? 0 : slope,
  );
}
