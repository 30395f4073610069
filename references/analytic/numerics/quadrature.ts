// References integrate with code of their own, so that they share no fault with a solver.

export interface Rule {
  nodes: number[];
  weights: number[];
}

/** P_n(x) and P_{n−1}(x) by Bonnet's recurrence. */
function legendrePair(n: number, x: number): [number, number] {
  let [current, previous] = [1, 0];
  for (let k = 0; k < n; k++)
    [current, previous] = [((2 * k + 1) * x * current - k * previous) / (k + 1), current];
  return [current, previous];
}

/** The n-point Gauss–Legendre rule on [low, high], repeated over equal panels. */
export function gaussRule(points: number, low = 0, high = 1, panels = 1): Rule {
  const unit = Array.from({ length: points }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (points + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      const [value, below] = legendrePair(points, x);
      slope = (points * (below - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    return { node: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
  const width = (high - low) / panels;
  const starts = Array.from({ length: panels }, (_, panel) => low + panel * width);
  return {
    nodes: starts.flatMap((start) => unit.map(({ node }) => start + node * width)),
    weights: starts.flatMap(() => unit.map(({ weight }) => weight * width)),
  };
}

export function integrate(f: (x: number) => number, { nodes, weights }: Rule): number {
  return nodes.reduce((sum, node, index) => sum + weights[index] * f(node), 0);
}
