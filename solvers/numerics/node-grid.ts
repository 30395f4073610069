/** Nodes x0 + i·h: n of them if periodic, otherwise n + 1 with half weights at the ends. */
export interface NodeGrid {
  low: number;
  high: number;
  periodic: boolean;
  intervals: number;
  spacing: number;
  x: Float64Array;
  weight: Float64Array;
}

export function nodeGrid(low: number, high: number, intervals: number, periodic: boolean): NodeGrid {
  const spacing = (high - low) / intervals;
  const x = Float64Array.from({ length: periodic ? intervals : intervals + 1 }, (_, i) => low + i * spacing);
  const weight = new Float64Array(x.length).fill(spacing);
  if (!periodic) {
    x[intervals] = high;
    weight[0] = weight[intervals] = spacing / 2;
  }
  return { low, high, periodic, intervals, spacing, x, weight };
}

/** `value` modulo `period`, in [0, period). */
export function wrap(value: number, period: number): number {
  const rest = value % period;
  return rest < 0 ? (rest + period) % period : rest + 0;
}

/** The interval that holds a point: its end nodes, and how far along it the point lies, from 0 to 1. */
export function locate(grid: NodeGrid, x: number): { left: number; right: number; fraction: number } {
  const { low, spacing, intervals, periodic } = grid;
  const position = periodic ? wrap((x - low) / spacing, intervals) : (x - low) / spacing;
  const left = Math.max(0, Math.min(intervals - 1, Math.floor(position)));
  return { left, right: (left + 1) % grid.x.length, fraction: position - left };
}

/** The weights of the polynomial through nodes 0, 1, …, count − 1, evaluated at `position`. */
export function lagrangeWeights(count: number, position: number): number[] {
  return Array.from({ length: count }, (_, node) => {
    let weight = 1;
    for (let other = 0; other < count; other++)
      if (other !== node) weight *= (position - other) / (node - other);
    return weight;
  });
}
