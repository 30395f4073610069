import homogeneousMixing, { meanOf } from '../../../solvers/contract/kinds/homogeneous-mixing.js';
import { defineLimit } from '../limit.js';
import { bisect } from '../numerics/bisect.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';
import { normalBelow, normalDensity } from '../numerics/normal.js';
import { prescribedVariance, shapeOf, twoSpikes } from './prescribed-variance.js';

export default defineLimit({
  name: 'mapping-closure',
  title: 'The moments of the amplitude mapping closure',
  formula:
    'ξ = Φ((z·cos θ − z₀)/sin θ) for a standard normal z, with Φ(−z₀) = μ and θ such that the variance is v(t)',
  citation: 'Pope (1991), Theor. Comput. Fluid Dyn. 2, 255',
  accuracy: 1e-10,
  kinds: [homogeneousMixing],
  parameters: {},

  truth(problem) {
    const mean = meanOf(problem);
    const threshold = bisect((z) => normalBelow(-z) > mean, -9, 9);

    /** The front, which is thin at first, has panels of its own. */
    function centralMoments(angle: number): (order: number) => number {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const front = [-9, 9].map((level) => Math.max(-10, Math.min(10, (threshold + level * sin) / cos)));
      const edges = [-10, ...front, 10];
      const rules = edges.slice(1).map((end, part) => gaussRule(16, edges[part], end, 10));
      return (order) => {
        const moment = (z: number): number =>
          normalDensity(z) * (normalBelow((z * cos - threshold) / sin) - mean) ** order;
        return rules.reduce((sum, rule) => sum + integrate(moment, rule), 0);
      };
    }

    return {
      moments({ t }) {
        if (t === 0) return twoSpikes(mean);
        const variance = prescribedVariance(problem, t);
        return shapeOf(
          mean,
          centralMoments(bisect((angle) => centralMoments(angle)(2) > variance, 0, Math.PI / 2)),
        );
      },
    };
  },
});
