import {
  askedValues,
  Choice,
  concatenate,
  Count,
  defineSolver,
  Positive,
  refuse,
  Strict,
} from '../../../contract/index.js';
import type { Answer, Sample } from '../../../contract/index.js';
import { isFlat } from '../../../contract/kinds/channel-flow.js';
import channelReaction, { diffusivityOf } from '../../../contract/kinds/channel-reaction.js';
import { march, requireFinite } from '../../../numerics/march.js';
import { answerAsked } from '../../../numerics/answer-asked.js';
import { flowCost, flowSettings, solveFlow } from '../../flow/solve-flow.js';
import { partOf } from '../../../numerics/part-of.js';
import { curvedChannel } from './curved-channel.js';
import { flatChannel } from './flat-channel.js';
import { Mixture } from './mixture.js';
import { Observer } from './observer.js';

const SMALL = [{ particles: 300, flow: { resolution: 16, modes: 6 } }];

/** The rows of one time, in each table that asks for it. */
function rowsAt(time: number, ask: Record<string, Sample>, observer: Observer): Answer {
  const asked = Object.entries(ask).filter(([, { t }]) => t.includes(time));
  const now = Object.fromEntries(asked.map(([name, sample]) => [name, { ...sample, t: [time] }]));
  return {
    ...answerAsked(now, {
      totals: () => observer.totals(),
      front: (point) => observer.front(point),
      reacted: (point) => observer.reacted(point),
      segment: (point) => observer.segment(point),
      optimum: (point) => observer.optimum(point),
    }),
    ...(now.sites && { sites: observer.sites(time) }),
    ...(now.particles && { particles: observer.particles(time) }),
  };
}

export default defineSolver({
  name: 'reactive-walk',
  title: 'Reactive random walk through the solved flow',
  kinds: [channelReaction],
  tables: ['totals', 'front', 'reacted', 'segment', 'optimum', 'sites', 'particles'],
  settings: {
    resolution: Count({ default: 20, description: 'Steps per unit of time' }),
    particles: Count({ default: 10_000, description: 'Of A; those of B have the same mass' }),
    seed: Count({ default: 1, minimum: 0 }),
    radiusFactor: Positive({ default: 4, description: 'The reaction radius is √(radiusFactor·DΔt)' }),
    contact: Choice(['paper', 'certain'], {
      default: 'paper',
      description: 'At an infinite rate, a B with n partners reacts with probability 1 − exp(−n), or always',
    }),
    flow: Strict(flowSettings, { default: {}, description: 'Settings of stream-galerkin' }),
  },
  stochastic: () => true,
  cost(problem, { particles, resolution, flow }) {
    const moves = 2 * particles * resolution * (askedValues(problem.ask, 't').at(-1) ?? 0);
    return isFlat(problem) ? 5e-8 * moves : 4e-7 * moves + flowCost(problem, flow);
  },
  claims: ['product-grows', 'species-conserved', 'stays-inside', 'strip-drifts'].map((name) => ({
    name,
    settings: SMALL,
  })),

  solve(problem, settings, context) {
    const { ask } = problem;
    if (problem.profile === 'plug' && !isFlat(problem))
      refuse('plug flow needs a flat channel, without centre, aperture or roughness');
    const flowShare = isFlat(problem) ? 0 : 0.2;
    const channel = isFlat(problem)
      ? flatChannel(problem)
      : curvedChannel(solveFlow(problem, settings.flow, partOf(context, 0, flowShare)));
    const radius = Math.sqrt((settings.radiusFactor * diffusivityOf(problem)) / settings.resolution);
    if (radius > channel.walls.narrowest / 2)
      refuse(
        `the reaction radius ${radius.toPrecision(3)} is over half of the narrowest aperture, ${channel.walls.narrowest.toPrecision(3)}; raise resolution`,
      );

    const mixture = new Mixture(problem, channel, settings);
    const observer = new Observer(mixture);
    const rows = new Map<number, Answer>();
    march(
      askedValues(ask, 't'),
      {
        largestStep: () => 1 / settings.resolution,
        advance: (_, step) => mixture.advance(step),
        arrive(time) {
          for (const cloud of [mixture.a, mixture.b, mixture.c]) requireFinite(cloud.positions(), time);
          rows.set(time, rowsAt(time, ask, observer));
        },
      },
      partOf(context, flowShare, 1),
    );
    return Object.fromEntries(
      Object.entries(ask).map(([name, { t }]) => [name, concatenate(t.map((time) => rows.get(time)![name]))]),
    );
  },
});
