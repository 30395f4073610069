import { Choice, Positive } from '../../../solvers/contract/index.js';
import scalarMixingLayer from '../../../solvers/contract/kinds/scalar-mixing-layer.js';
import { defineLimit } from '../limit.js';
import { assumeUnconfined, gradientSpread, turbulentSchmidt } from './layer-spread.js';
import { normalBelow } from '../numerics/normal.js';

export default defineLimit({
  name: 'layer-dispersion',
  title: 'The mean of a scalar mixing layer in decaying grid turbulence',
  formula:
    'μ = Φ(y/s). Gradient diffusion: s² = 0.27·c₁M²(x/M)^(2−m)/(σ_T·m(2−m)). Langevin, without micromixing: ' +
    's² = C₀k(x/U)²/(G(2−m)(mG + 1 − m/2)), G = 1/2 + 3C₀/4. The density is 1 and the mixed mean ½.',
  citation: 'Tsai and Fox, section 4; Anand and Pope (1985), Turbulent Shear Flows 4, 46',
  kinds: [scalarMixingLayer],
  parameters: {
    model: Choice(['gradient', 'langevin'], { default: 'gradient' }),
    turbulentSchmidt,
    c0: Positive({ default: 8 }),
  },

  truth(problem, { model, turbulentSchmidt, c0 }) {
    const { intensity, mesh, decay } = problem;
    const drag = 1 / 2 + (3 * c0) / 4;
    function spreadAt(x: number): number {
      if (model === 'gradient') return gradientSpread(problem, turbulentSchmidt, x);
      const relativeEnergy = 1.5 * intensity * (mesh / x) ** decay;
      return x * Math.sqrt((c0 * relativeEnergy) / (drag * (2 - decay) * (decay * drag + 1 - decay / 2)));
    }
    assumeUnconfined(problem, spreadAt);
    return {
      profile: ({ x, y }) => ({ mean: normalBelow(y / spreadAt(x)), density: 1 }),
      axial: () => ({ mixedMean: 0.5 }),
    };
  },
});
