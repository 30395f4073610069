// A GIEM update with the rates gθ lowers the variance by 2gp − g²q, where p = ⟨θ(ξ−β)²⟩ and q = ⟨θ²(ξ−β)²⟩.
import { exchangeMean } from '../giem/update.js';

/** Scales θ so that the variance falls by `loss`, or by as much as it can. The weights sum to 1. */
export function correctRates(
  theta: Float64Array,
  xi: Float64Array,
  weights: Float64Array,
  loss: number,
): void {
  const target = exchangeMean(xi, theta, weights);
  let p = 0;
  let q = 0;
  for (let index = 0; index < xi.length; index++) {
    const term = weights[index] * theta[index] * (xi[index] - target) * (xi[index] - target);
    p += term;
    q += term * theta[index];
  }
  const discriminant = p * p - q * loss;
  const gain = q === 0 ? 0 : discriminant < 0 ? p / q : loss / (p + Math.sqrt(discriminant));
  for (let index = 0; index < theta.length; index++) {
    const scaled = gain * theta[index];
    theta[index] = scaled < 1 ? scaled : 1;
  }
}
