// Nodes in one or two dimensions, x slowest, and cubic interpolation between them.
import { samplePoints, type Row, type Table } from '../contract/index.js';
import { lagrangeWeights, locate, wrap, type NodeGrid } from '../numerics/node-grid.js';

export interface MeshAxis extends NodeGrid {
  name: string;
  count: number;
  /** How far apart neighbours along this axis are stored. */
  stride: number;
}

export interface Mesh {
  axes: MeshAxis[];
  size: number;
  /** The coordinates and trapezoidal `weight` of each node. */
  points: Table;
}

export function meshOf(grids: readonly NodeGrid[]): Mesh {
  const axes = grids.map((grid, index) => ({
    ...grid,
    name: ['x', 'y'][index],
    count: grid.x.length,
    stride: grids[index + 1]?.x.length ?? 1,
  }));
  const points = samplePoints(Object.fromEntries(axes.map(({ name, x }) => [name, [...x]])));
  const weight = points.x.map((_, node) =>
    axes.reduce((product, axis) => product * axis.weight[placeOn(axis, node)], 1),
  );
  return { axes, size: weight.length, points: { ...points, weight } };
}

/** A node's number along one axis. */
export function placeOn({ stride, count }: MeshAxis, node: number): number {
  return Math.floor(node / stride) % count;
}

/** For each node, the one `offset` further along an axis; itself where that lies beyond an end. */
export function neighboursAlong(axis: MeshAxis, size: number, offset: number): Int32Array {
  return new Int32Array(size).map((_, node) => {
    const place = placeOn(axis, node);
    const other = axis.periodic ? wrap(place + offset, axis.count) : place + offset;
    return other < 0 || other >= axis.count ? node : node + (other - place) * axis.stride;
  });
}

/** Reads any field at a point, by the polynomial through the `width` nearest nodes along each axis. */
export function interpolatorAt({ axes }: Mesh, point: Row, width = 4): (values: Float64Array) => number {
  let terms = [{ node: 0, weight: 1 }];
  for (const axis of axes) {
    const { left, fraction } = locate(axis, point[axis.name]);
    const used = axis.periodic ? width : Math.min(width, axis.count);
    const centred = left + 1 - width / 2;
    const first = axis.periodic ? centred : Math.max(0, Math.min(centred, axis.count - used));
    const weights = lagrangeWeights(used, left - first + fraction);
    terms = terms.flatMap(({ node, weight }) =>
      weights.map((own, k) => ({
        node: node + wrap(first + k, axis.count) * axis.stride,
        weight: weight * own,
      })),
    );
  }
  return (values) => terms.reduce((sum, { node, weight }) => sum + weight * values[node], 0);
}
