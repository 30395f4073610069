import { gaussLegendre, integrate } from '../../numerics/gauss-legendre.js';
import { widthAt, type Channel } from '../geometry.js';

/** The velocity at single points. */
export interface PointwiseFlow {
  /** u at every pair, `z` fastest. */
  velocity(ys: ArrayLike<number>, zs: ArrayLike<number>): Float64Array;
  /** γ = ∂u/∂y on the floor. */
  shear(zs: ArrayLike<number>): Float64Array;
}

/** The streamwise velocity over the cross-section. Means are over z. */
export interface Flow extends PointwiseFlow {
  meanVelocity(y: number): number;
  meanShear(): number;
  /** The a of ū = γ̄y + ay² + … */
  meanCurvature(): number;
  /** Why u does not rise from the floor as γy, if it does not. */
  floorDefect(): string | undefined;
}

/** Points and weights for means over z. With z = (1 − t³)/2, the cube root of γ is smooth at the side wall. */
export function lateralRule(): { zs: Float64Array; mean(values: Float64Array): number } {
  const { nodes, weights } = gaussLegendre(64);
  return {
    zs: nodes.map((t) => (1 - t ** 3) / 2),
    mean: (values) => nodes.reduce((sum, t, index) => sum + 3 * t * t * weights[index] * values[index], 0),
  };
}

export function meanCbrtShear(flow: Flow): number {
  const { zs, mean } = lateralRule();
  return mean(flow.shear(zs).map(Math.cbrt));
}

/** Q = ∫ū h dy, with y = Ht² to resolve the floor of a tall channel. */
export function flowRate(channel: Channel, flow: Flow): number {
  return integrate(gaussLegendre(128), (t) => {
    const y = channel.height * t * t;
    return 2 * channel.height * t * flow.meanVelocity(y) * widthAt(channel, y);
  });
}
