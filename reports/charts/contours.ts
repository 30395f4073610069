// Marching squares. d3-contour closes its rings along the frame and wants an even grid, so it does not serve.
import type { Grid } from '../plots/plot.js';

type Point = [x: number, y: number];

/** The pieces of the line on which the map equals `level`. Cells with a missing corner have none. */
export function contourSegments({ x, y, values }: Grid, level: number): [Point, Point][] {
  const segments: [Point, Point][] = [];
  const above = (i: number, j: number): number => (values[j * x.length + i] ?? NaN) - level;
  for (let j = 0; j + 1 < y.length; j++) {
    for (let i = 0; i + 1 < x.length; i++) {
      const heights = [above(i, j), above(i + 1, j), above(i + 1, j + 1), above(i, j + 1)];
      const sum = heights[0] + heights[1] + heights[2] + heights[3];
      if (Number.isNaN(sum) || heights.every((height) => height > 0 === heights[0] > 0)) continue;
      const [xs, ys] = [
        [x[i], x[i + 1], x[i + 1], x[i]],
        [y[j], y[j], y[j + 1], y[j + 1]],
      ];
      const crossings = heights.flatMap((height, from): Point[] => {
        const to = (from + 1) % 4;
        if (height > 0 === heights[to] > 0) return [];
        const share = height / (height - heights[to]);
        return [[xs[from] + share * (xs[to] - xs[from]), ys[from] + share * (ys[to] - ys[from])]];
      });
      // At a saddle, the cell's mean says which two corners are joined.
      if (crossings.length === 4 && sum > 0 !== heights[0] > 0) crossings.push(...crossings.splice(0, 1));
      for (let at = 0; at < crossings.length; at += 2) segments.push([crossings[at], crossings[at + 1]]);
    }
  }
  return segments;
}
