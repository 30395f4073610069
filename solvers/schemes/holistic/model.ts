// Roberts, Holistic projection of initial conditions onto a finite difference approximation, rederived.
// u is a node's value, e = ah/ν the nonlinearity, δ²g = g₊ − 2g + g₋, μg = (g₊ − g₋)/2 and ξ = (x − x_j)/h.
import type { Rate } from '../../numerics/runge-kutta.js';

/** A node's value with μ and δ² of u, u² and u³ there. */
export interface Differences {
  u: number;
  slope: [number, number, number];
  bend: [number, number, number];
}

export function differencesAt(values: Float64Array, node: number): Differences {
  const [left, u, right] = [
    values[(node + values.length - 1) % values.length],
    values[node],
    values[(node + 1) % values.length],
  ];
  const slope = (power: number): number => (right ** power - left ** power) / 2;
  const bend = (power: number): number => right ** power - 2 * u ** power + left ** power;
  return { u, slope: [slope(1), slope(2), slope(3)], bend: [bend(1), bend(2), bend(3)] };
}

/** du/dt = (ν/h²)·[δ²u − (e/2)·μu² + (e²/16)(δ²u³ − u²δ²u)]. The standard model drops the last term. */
export function modelRate(diffusionRate: number, e: number, isHolistic: boolean): Rate {
  const correction = isHolistic ? (e * e) / 16 : 0;
  return (values, rate) => {
    const last = values.length - 1;
    let left = values[last];
    let u = values[0];
    for (let j = 0; j <= last; j++) {
      const right = values[j < last ? j + 1 : 0];
      const leftExcess = left * left - u * u;
      const rightExcess = right * right - u * u;
      const advection = (e / 4) * (rightExcess - leftExcess);
      rate[j] =
        diffusionRate *
        (left - 2 * u + right - advection + correction * (left * leftExcess + right * rightExcess));
      left = u;
      u = right;
    }
  };
}

/** The field within an element, a quartic in ξ. */
export function subgridField({ u, slope, bend }: Differences, e: number, xi: number): number {
  const [mu, muSquare, muCube] = slope;
  const [delta, deltaSquare, deltaCube] = bend;
  const linear = mu - (e * (u * delta + deltaSquare)) / 8 + (e * e * (u * muSquare + muCube)) / 16;
  const quadratic =
    delta / 2 +
    (e * (2 * u * mu - muSquare)) / 4 +
    (e * e * (deltaCube - 2 * u * deltaSquare - 3 * u * u * delta)) / 32;
  const cubic = (e * u * delta) / 3 + (e * e * (2 * u * u * mu - u * muSquare)) / 6;
  const quartic = (5 * e * e * u * u * delta) / 24;
  return u + xi * (linear + xi * (quadratic + xi * (cubic + xi * quartic)));
}
