import boxTurbulence from '../../../solvers/contract/kinds/box-turbulence.js';
import { assume, defineLimit } from '../limit.js';
import { assumeStartAtRest } from './box.js';

export default defineLimit({
  name: 'tracer-spread',
  title: 'Brownian tracers in a fluid at rest',
  formula: 'spread = ⟨|X − X₀|²⟩/3 = 2Dt',
  citation: 'Götzfried, Emran, Villermaux and Schumacher, Eq. A5',
  kinds: [boxTurbulence],
  parameters: {},

  truth(problem) {
    const { scalar, forcing } = problem;
    assume(scalar, 'a scalar');
    assume(forcing.power === 0 && forcing.shear === 0, 'no forcing');
    assumeStartAtRest(problem);
    return { moments: ({ t }) => ({ spread: 2 * scalar.diffusivity * t }) };
  },
});
