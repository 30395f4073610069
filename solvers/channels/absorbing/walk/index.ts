import {
  askedValues,
  Count,
  defineSolver,
  refuse,
  requireMemory,
  type Row,
} from '../../../contract/index.js';
import absorbingChannel from '../../../contract/kinds/absorbing-channel.js';
import { march } from '../../../numerics/march.js';
import { RandomStream } from '../../../numerics/random.js';
import { answerAsked } from '../../../numerics/answer-asked.js';
import { Survivors } from './survivors.js';

const LEAST_RESOLUTION = 25;

export default defineSolver({
  name: 'channel-walk',
  title: 'Random walk with killing at the wall',
  kinds: [absorbingChannel],
  tables: ['plume'],
  settings: {
    resolution: Count({ default: 100, description: 'Steps per diffusion time 1/D' }),
    particles: Count({ default: 100_000, minimum: 2 }),
    seed: Count({ default: 1, minimum: 0 }),
  },
  stochastic: () => true,
  cost: ({ ask, peclet }, { resolution, particles }) =>
    (5e-8 * particles * resolution * (askedValues(ask, 't').at(-1) ?? 0)) / peclet,
  claims: [{ name: 'conservative', settings: [{ particles: 500 }] }],

  solve(problem, { resolution, particles, seed }, context) {
    if (resolution < LEAST_RESOLUTION)
      refuse(
        `a resolution below ${LEAST_RESOLUTION} lets one step cross the channel, which the wall rule ignores`,
      );
    requireMemory(16 * particles, `${particles} particles`);
    const survivors = new Survivors(problem, particles, new RandomStream(seed));
    const rows = new Map<number, Row>();
    march(
      askedValues(problem.ask, 't'),
      {
        largestStep: () => problem.peclet / resolution,
        advance: (_, step) => survivors.advance(step),
        arrive: (time) => rows.set(time, survivors.plume()),
      },
      context,
    );
    return answerAsked(problem.ask, { plume: ({ t }) => rows.get(t)! });
  },
});
