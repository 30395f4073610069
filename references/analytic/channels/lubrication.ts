import { constantValue } from '../../../solvers/contract/index.js';
import channelFlow from '../../../solvers/contract/kinds/channel-flow.js';
import { assume, defineLimit } from '../limit.js';
import { meanOf, wallSamples } from './wall-samples.js';

export default defineLimit({
  name: 'lubrication',
  title: 'A channel that widens and narrows slowly',
  formula:
    'resistance = mean of b⁻³, for gentle slopes and Re ≤ 1. For b = 1 + cos(2πx/L)/2 the true value is higher by the share 0.99/L²',
  citation: "Reynolds' lubrication equation: the local cubic law",
  kinds: [channelFlow],
  parameters: {},
  truth({ centre = 0, aperture = 1, roughness, length, reynolds }) {
    assume(constantValue(centre) !== undefined && !roughness, 'a straight centre line');
    assume(reynolds <= 1, 'reynolds ≤ 1');
    const gaps = wallSamples(aperture, length);
    assume(Math.min(...gaps) > 0, 'a positive aperture');
    return { summary: () => ({ resistance: meanOf(gaps.map((gap) => gap ** -3)) }) };
  },
});
