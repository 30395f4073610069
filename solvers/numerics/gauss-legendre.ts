// Gauss–Legendre quadrature: the nodes are the zeros of P_n, and w = 2/((1 − x²) P_n′(x)²).

export interface QuadratureRule {
  /** Ascending. */
  nodes: Float64Array;
  weights: Float64Array;
}

/** P_n and its derivative, inside (−1, 1). */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let value = x;
  let lower = 1;
  for (let k = 2; k <= degree; k++) {
    const higher = ((2 * k - 1) * x * value - (k - 1) * lower) / k;
    lower = value;
    value = higher;
  }
  return { value, slope: (degree * (lower - x * value)) / ((1 - x) * (1 + x)) };
}

/** The rule on [low, high] that is exact up to degree 2·points − 1. */
export function gaussLegendre(points: number, low = 0, high = 1): QuadratureRule {
  const nodes = new Float64Array(points);
  const weights = new Float64Array(points);
  const [middle, half] = [(low + high) / 2, (high - low) / 2];
  for (let index = 0; 2 * index < points; index++) {
    let x = Math.cos((Math.PI * (index + 0.75)) / (points + 0.5));
    for (let change = 1; Math.abs(change) > 1e-14; x -= change) {
      const { value, slope } = legendre(points, x);
      change = value / slope;
    }
    const mirror = points - 1 - index;
    nodes[index] = middle - half * x;
    nodes[mirror] = middle + half * x;
    weights[index] = weights[mirror] = (2 * half) / ((1 - x) * (1 + x) * legendre(points, x).slope ** 2);
  }
  return { nodes, weights };
}

export function integrate({ nodes, weights }: QuadratureRule, f: (x: number) => number): number {
  let sum = 0;
  for (let index = 0; index < nodes.length; index++) sum += weights[index] * f(nodes[index]);
  return sum;
}
