// The equilibrium of the slowest mode (Aquino, sections 3 and 4). With w_n = V₁ₙ/(λ_n − λ₁) for n ≥ 2:
//   pT = e₁/⟨e₁⟩      vP = V₁₁      D_e = D + ΣV₁ₙw_n      Δm = Σw_n e_n/e₁      pS ∝ u e₁ exp(κΔm)
import type { Row } from '../../../contract/index.js';
import { physicsOf, type AbsorbingProblem } from '../../../contract/kinds/absorbing-channel.js';
import { dot } from '../../../numerics/vectors.js';
import { fadingRate, steadyPlume } from './steady-plume.js';
import type { TransverseModes } from './transverse-modes.js';

export const BREAKTHROUGH_MODELS = ['gaussian', 'molecular', 'flux', 'steady'] as const;
type Model = (typeof BREAKTHROUGH_MODELS)[number];

export interface LateTime {
  summary: Row;
  equilibriumAt(y: number): Row;
}

/** The first two moments of the time to reach a plate, in units of 1/(2D). */
const PASSAGE_MOMENTS = { uniform: [2 / 3, 16 / 15], flux: [4 / 5, 136 / 105], centre: [1, 5 / 3] };

/** The decay rate estimated from first passage times (Aquino D3). */
function passageRate({ damkohler, injection, peclet }: AbsorbingProblem): number {
  const [mean, square] = PASSAGE_MOMENTS[injection];
  if (damkohler === 'infinite') return (4 * mean) / (square * peclet);
  const denominator = 1 + damkohler * (2 / 3 + mean) + (damkohler ** 2 * square) / 2;
  return (2 * damkohler * (1 + damkohler * mean)) / (denominator * peclet);
}

export function lateTime(problem: AbsorbingProblem, modes: TransverseModes, model: Model): LateTime {
  const { isPipe, diffusivity, peakVelocity } = physicsOf(problem);
  const { roots, rates, coupling, points } = modes;
  const [mean, flux, square] = modes.velocityMoments.map((moments) => moments[0]);
  const [decayRate, vP] = [rates[0], coupling[0][0]];
  const response = coupling[0].map((value, n) => (n === 0 ? 0 : value / (rates[n] - decayRate)));
  const shearDispersion = dot(coupling[0], response);
  const dispersion = diffusivity + shearDispersion;
  const offset = (terms: Float64Array): number => dot(response, terms) / terms[0];

  const steady = model === 'steady' ? steadyPlume(modes, diffusivity) : undefined;
  const kappa =
    steady?.kappa ??
    (model === 'flux' ? 0 : fadingRate(decayRate, vP, model === 'gaussian' ? dispersion : diffusivity));
  const exposure = (values: Float64Array, terms = values): number =>
    steady ? dot(steady.amplitudes, values) : values[0] * Math.exp(kappa * offset(terms));
  const [crossed, crossedVelocity] = [1, 2].map((power) =>
    points.reduce(
      (sum, { weight, velocity, values }) => sum + weight * velocity ** power * exposure(values),
      0,
    ),
  );

  return {
    summary: {
      mu: roots[0],
      decayRate,
      vT: flux / mean,
      vTF: square / flux,
      vS: crossedVelocity / crossed,
      vP,
      dispersion,
      eta: shearDispersion * diffusivity,
      kappa,
      ...(!isPipe && { passageRate: passageRate(problem) }),
    },
    equilibriumAt(y) {
      const [values, terms] = [modes.valuesAt(y), modes.ratioTermsAt(y)];
      const v = peakVelocity * (1 - y * y);
      const [pT, pTF, pS] = [
        values[0] / mean,
        (v * values[0]) / flux,
        (v * exposure(values, terms)) / crossed,
      ];
      const eulerian = isPipe ? 0.5 : y === 0 ? 0 : 1 / (3 * y);
      const densities = { pVT: pT * eulerian, pVTF: pTF * eulerian, pVS: pS * eulerian };
      return { pT, pTF, pS, offset: offset(terms), v, ...densities };
    },
  };
}
