import { Count, defineSolver, refuse, sampleSize } from '../../../contract/index.js';
import { isFlat } from '../../../contract/kinds/channel-flow.js';
import channelReaction, { diffusivityOf } from '../../../contract/kinds/channel-reaction.js';
import { answerAsked } from '../../../numerics/answer-asked.js';
import { FlatProfile } from '../flat-profile.js';
import { Lamella } from './lamella.js';
import { Strips } from './strips.js';

export default defineSolver({
  name: 'lamella-reaction',
  title: 'Independent sheared lamellae: the upscaled model of a fast reaction',
  kinds: [channelReaction],
  tables: ['totals', 'front', 'reacted', 'segment', 'optimum', 'reactivity'],
  settings: { resolution: Count({ default: 400, description: 'Strips from the axis to a wall' }) },
  order: () => 2,
  cost: ({ ask }, { resolution }) => (ask.optimum ? 1e-6 * resolution ** 2 * sampleSize(ask.optimum) : 0.01),
  claims: ['product-grows'],

  solve(problem, { resolution }, context) {
    const { ask } = problem;
    if (!isFlat(problem))
      refuse(
        'the lamella model needs a flat channel, without centre, aperture or roughness; use reactive-walk',
      );
    if (problem.rate !== 'infinite') refuse('the lamella model needs an infinite rate; use reactive-walk');
    if (ask.reactivity?.x.includes(0))
      refuse('the reactivity m is infinite at x = 0, where the strips first touch');
    const profile = new FlatProfile(problem.profile);
    const lamellaAt = (y: number): Lamella =>
      new Lamella(profile.velocity(y), profile.shear(y), diffusivityOf(problem), problem.stripWidth);
    const strips = new Strips(resolution, profile, lamellaAt);
    let optima = 0;
    return answerAsked(ask, {
      totals: ({ t }) => ({ product: strips.integral((lamella) => lamella.made(t)) }),
      front: ({ t, x }) => ({ product: strips.integral((lamella) => lamella.leftOf(x, t)) }),
      reacted: ({ t, x, y }) => ({
        product: strips.integral((lamella) => lamella.made(lamella.timeWithin(x, t)), y),
      }),
      segment: (point) => strips.segment(point),
      reactivity: ({ x, y }) => ({ m: lamellaAt(y).reactivity(x), depletionX: lamellaAt(y).depletionX() }),
      optimum(point) {
        context.progress(optima++ / sampleSize(ask.optimum));
        return strips.optimum(point);
      },
    });
  },
});
