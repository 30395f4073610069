import jetReactor from '../../../solvers/contract/kinds/jet-reactor.js';
import { defineLimit } from '../limit.js';

export default defineLimit({
  name: 'jet-dilution',
  title: 'The jet reactor carries on what its two streams bring in',
  formula: 'mixedMean = a²U_jet/(a²U_jet + (R² − (a + lip)²)U_coflow) at every x, and the density is 1',
  citation: 'Conservation of volume and of the mixture fraction',
  kinds: [jetReactor],
  parameters: {},
  truth({ radius, jetRadius, lip, coflow, jetVelocity }) {
    const flowRatio = ((radius ** 2 - (jetRadius + lip) ** 2) * coflow) / (jetRadius ** 2 * jetVelocity);
    return { axial: () => ({ mixedMean: 1 / (1 + flowRatio) }), profile: () => ({ density: 1 }) };
  },
});
