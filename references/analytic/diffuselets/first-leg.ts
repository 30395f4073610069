// During the sine flow's first leg a piece of normal n at the phase θ has the strain g = 2πUt·cos θ, and
//   ρ² = 1 − 2g·n_x·n_y + g²n_y²,    τ = 1 + κt(1 − g·n_x·n_y + g²n_y²/3).
// They are averaged by direct quadrature over θ and n, with no eigenvalues.
import { askedValues, type Row } from '../../../solvers/contract/index.js';
import scalarSheet, { sheetGeometry } from '../../../solvers/contract/kinds/scalar-sheet.js';
import { assume, defineLimit } from '../limit.js';
import { gaussRule } from '../numerics/quadrature.js';

const PHASES = 40;
const AZIMUTHS = 160;

function means(largestStrain: number, restAge: number, dimension: number): Row {
  // On a sphere n_z is uniform; it is written as sin(latitude).
  const latitudes = dimension === 2 ? { nodes: [0], weights: [1] } : gaussRule(32, 0, Math.PI / 2);
  let [log, squaredLog, peak] = [0, 0, 0];
  latitudes.nodes.forEach((latitude, index) => {
    const inPlane = Math.cos(latitude);
    const weight = (inPlane * latitudes.weights[index]) / (PHASES * AZIMUTHS);
    for (let turn = 0; turn < AZIMUTHS; turn++) {
      const [nx, ny] = [Math.cos, Math.sin].map((part) => inPlane * part((Math.PI * turn) / AZIMUTHS));
      for (let phase = 0; phase < PHASES; phase++) {
        const tilt = largestStrain * Math.cos((Math.PI * (phase + 0.5)) / (2 * PHASES)) * ny;
        const logRho = 0.5 * Math.log1p(tilt * (tilt - 2 * nx));
        log += weight * logRho;
        squaredLog += weight * logRho ** 2;
        peak += weight / Math.sqrt(1 + restAge * (1 + tilt * (tilt / 3 - nx)));
      }
    }
  });
  return { logMean: log, logVariance: squaredLog - log ** 2, peak };
}

export default defineLimit({
  name: 'first-leg',
  title: 'A scattered sheet during the first leg of the sine flow',
  formula:
    'The means of ln ρ, ln²ρ and τ^(−½) over all phases θ and normals n, with ρ² = 1 − 2g·n_x·n_y + g²n_y², ' +
    'τ = 1 + κt(1 − g·n_x·n_y + g²n_y²/3) and g = 2πUt·cos θ, for t ≤ 1/d and Ut ≤ 1.',
  citation:
    'Meunier and Villermaux, The diffuselet concept for scalar mixing, Eq. 3.17 and 3.18, the latter as a mean over θ',
  accuracy: 1e-10,
  kinds: [scalarSheet],
  parameters: {},
  truth(problem) {
    const { flow, diffusivity, thickness } = problem;
    const { dimension, area } = sheetGeometry(problem);
    assume(problem.scattered && 'sine' in flow, 'a scattered sheet in the sine flow');
    const { amplitude } = flow.sine;
    const end = Math.max(...askedValues(problem.ask, 't'));
    assume(end <= 1 / dimension, `times within the first leg, up to 1/${dimension}`);
    assume(Math.abs(amplitude) * end <= 1, 'amplitude × time of at most 1');
    return {
      statistics({ t }) {
        const { peak, ...logs } = means(
          2 * Math.PI * amplitude * t,
          (4 * diffusivity * t) / thickness ** 2,
          dimension,
        );
        return { ...logs, square: Math.sqrt(Math.PI / 2) * area * thickness * peak };
      },
    };
  },
});
