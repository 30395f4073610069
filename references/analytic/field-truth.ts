import type { Row } from '../../solvers/contract/index.js';
import { AXES, type Axis } from '../../solvers/contract/kinds/transport.js';
import type { Truth } from './limit.js';
import { gaussRule } from './numerics/quadrature.js';

export type ScalarField = (x: number, y: number, z: number, t: number) => number;

const PANELS_BY_DIMENSION = [256, 32, 8];

function momentsOf(domain: Partial<Record<Axis, readonly [number, number]>>, c: ScalarField, t: number): Row {
  const panels = PANELS_BY_DIMENSION[Object.keys(domain).length - 1];
  const [x, y, z] = AXES.map((axis) => (domain[axis] ? gaussRule(8, ...domain[axis], panels) : gaussRule(1)));
  let [volume, mean, spread] = [0, 0, 0];
  for (let i = 0; i < x.nodes.length; i++) {
    for (let j = 0; j < y.nodes.length; j++) {
      for (let k = 0; k < z.nodes.length; k++) {
        // West's running update loses nothing when the variance is far below the squared mean.
        const weight = x.weights[i] * y.weights[j] * z.weights[k];
        const deviation = c(x.nodes[i], y.nodes[j], z.nodes[k], t) - mean;
        volume += weight;
        mean += (deviation * weight) / volume;
        spread += weight * deviation * deviation * (1 - weight / volume);
      }
    }
  }
  return { mass: mean * volume, mean, variance: spread / volume };
}

/** The `field`, `probe` and `moments` tables of a known, smooth scalar field in a box. */
export function fieldTruth(domain: Partial<Record<Axis, readonly [number, number]>>, c: ScalarField): Truth {
  const atPoint = ({ x, y = 0, z = 0, t = 0 }: Row): Row => ({ c: c(x, y, z, t) });
  return { field: atPoint, probe: atPoint, moments: ({ t = 0 }) => momentsOf(domain, c, t) };
}
