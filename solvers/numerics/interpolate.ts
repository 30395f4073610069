// Interpolation that is linear between ascending nodes, and constant beyond them.
import type { Row } from '../contract/index.js';

/** The first node that is not below `place`, or else the last. */
function nodeAbove(nodes: ArrayLike<number>, place: number): number {
  let [low, high] = [0, nodes.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function interpolate(
  nodes: ArrayLike<number>,
  place: number,
  valueAt: (index: number) => number,
): number {
  const above = nodeAbove(nodes, place);
  if (above === 0 || nodes[above] <= place) return valueAt(above);
  const share = (place - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return (1 - share) * valueAt(above - 1) + share * valueAt(above);
}

/** The one or two nodes that count at `place`, with their weights. */
export function neighbours(nodes: ArrayLike<number>, place: number): [index: number, weight: number][] {
  const above = nodeAbove(nodes, place);
  if (above === 0 || nodes[above] <= place) return [[above, 1]];
  const share = (place - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return [
    [above - 1, 1 - share],
    [above, share],
  ];
}

export function interpolateRow(nodes: ArrayLike<number>, place: number, rowAt: (index: number) => Row): Row {
  const [[first], second] = neighbours(nodes, place);
  const from = rowAt(first);
  if (!second) return from;
  const to = rowAt(second[0]);
  return Object.fromEntries(
    Object.keys(from).map((name) => [name, from[name] + second[1] * (to[name] - from[name])]),
  );
}
