import homogeneousMixing, { meanOf } from '../../../solvers/contract/kinds/homogeneous-mixing.js';
import { assume, defineLimit } from '../limit.js';
import { normalBelow } from '../numerics/normal.js';
import { shapeOf, slabEnds, twoSpikes } from './prescribed-variance.js';

export default defineLimit({
  name: 'slab-diffusion',
  title: 'The moments of periodic slabs that diffuse',
  formula:
    'ξ(z) = Σ [Φ((z − start)/√(2Dt)) − Φ((z − end)/√(2Dt))] over stream 1’s slabs and their periodic images',
  citation: 'Crank (1975), The Mathematics of Diffusion, section 2.2',
  accuracy: 1e-10,
  kinds: [homogeneousMixing],
  parameters: {},

  truth(problem) {
    const { slabs, diffusivity } = problem;
    assume(slabs && diffusivity, 'slabs');
    const mean = meanOf(problem);
    const { period, ends } = slabEnds(slabs);
    return {
      moments({ t }) {
        if (t === 0) return twoSpikes(mean);
        const spread = Math.sqrt(2 * diffusivity * t);
        assume(spread > 1e-5 * period && spread < period / 2, '√(2Dt) between 10⁻⁵ and ½ of the period');
        // The trapezoidal rule is exact to round-off for a smooth periodic function.
        const [points, images] = [Math.ceil((4 * period) / spread) + 16, Math.ceil((9 * spread) / period)];
        const departures = Array.from({ length: points }, (_, point) => {
          let xi = 0;
          for (let image = -images; image <= images; image++) {
            const z = (point / points + image) * period;
            for (let slab = 0; slab < slabs.length; slab += 2)
              xi +=
                normalBelow((z - ends[slab] + slabs[slab]) / spread) - normalBelow((z - ends[slab]) / spread);
          }
          return xi - mean;
        });
        return shapeOf(mean, (order) => departures.reduce((sum, value) => sum + value ** order, 0) / points);
      },
    };
  },
});
