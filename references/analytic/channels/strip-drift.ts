// Copies of a strip one period long fill the channel evenly, and stay so. Its mean velocity is the fluid's.
import { compile } from '../../../solvers/contract/index.js';
import { isFlat } from '../../../solvers/contract/kinds/channel-flow.js';
import channelReaction from '../../../solvers/contract/kinds/channel-reaction.js';
import { assume, defineLimit } from '../limit.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';

export default defineLimit({
  name: 'strip-drift',
  title: 'A strip one period long drifts at flux over mean aperture',
  formula: 'mean = mean(0) + t·L/(area of a period), at all times, through any eddies',
  citation: 'Incompressibility, and reflecting walls that keep a uniform solute uniform',
  kinds: [channelReaction],
  parameters: {},
  truth(problem) {
    const { length, stripWidth } = problem;
    assume(isFlat(problem) || stripWidth === length, 'a flat channel, or stripWidth equal to length');
    const aperture = compile(problem.aperture ?? 1, ['x']);
    const rule = gaussRule(8, -stripWidth, 0, 128);
    const area = integrate((x) => aperture(x + length), rule);
    const start = integrate((x) => x * aperture(x + length), rule) / area;
    return { totals: ({ t }) => ({ mean: start + (t * stripWidth) / area }) };
  },
});
