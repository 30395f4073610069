import type { Row } from '../contract/index.js';

/** The one or two ascending nodes, with their weights, of interpolation that is linear between them and constant beyond. */
export function neighbours(nodes: ArrayLike<number>, place: number): [index: number, weight: number][] {
  let above = 0;
  while (above < nodes.length - 1 && nodes[above] < place) above++;
  if (above === 0 || nodes[above] <= place) return [[above, 1]];
  const share = (place - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return [
    [above - 1, 1 - share],
    [above, share],
  ];
}

export function interpolate(nodes: ArrayLike<number>, place: number, rowAt: (index: number) => Row): Row {
  const [[first], second] = neighbours(nodes, place);
  const from = rowAt(first);
  if (!second) return from;
  const to = rowAt(second[0]);
  return Object.fromEntries(
    Object.keys(from).map((name) => [name, from[name] + second[1] * (to[name] - from[name])]),
  );
}
