import fc from 'fast-check';
import type { Answer, Sample, Settings } from '../../solvers/contract/index.js';
import { wallsOf, wavyChannels, type WavyChannel } from '../channel-flow/wavy-channels.js';
import { decimal, logUniform } from '../generators.js';
import { largestMagnitude, largestRise } from '../measures.js';
import { defineProperty, type Solve, type Subject } from '../property.js';

const TRIALS = 8;
const DRIFTING_PARTICLES = 2000;

interface Reactor {
  /** Flat if null. */
  channel: WavyChannel | null;
  peclet: number;
  stripWidth: number;
  rate: number | 'infinite';
  time: number;
}

/** Models without particles are offered flat channels and infinite rates only. */
function reactors({ isSeeded }: Subject): fc.Arbitrary<Reactor> {
  const infinite = fc.constant('infinite' as const);
  return fc.record({
    channel: isSeeded ? fc.option(wavyChannels(), { freq: 3 }) : fc.constant(null),
    peclet: logUniform(5, 1e4),
    stripWidth: decimal(0.2, 3, 1),
    rate: isSeeded ? fc.oneof(infinite, logUniform(0.1, 100)) : infinite,
    time: decimal(1, 4, 1),
  });
}

function react(
  reactor: Reactor,
  solve: Solve,
  ask: Record<string, Sample>,
  settings?: Settings,
): Promise<Answer> {
  const { channel, peclet, stripWidth, rate } = reactor;
  return solve(
    { kind: 'channel-reaction', ...(channel && wallsOf(channel)), peclet, stripWidth, rate, ask },
    settings,
  );
}

/** Of either strip, as the aperture is even in x. */
function stripArea({ channel, stripWidth }: Reactor): number {
  if (!channel) return stripWidth;
  const wavenumber = (2 * Math.PI) / channel.length;
  return stripWidth + (channel.bulge * Math.sin(wavenumber * stripWidth)) / wavenumber;
}

const productGrows = defineProperty({
  name: 'product-grows',
  statement:
    'What has reacted grows with t, x and y, up to the whole product, which no strip falls short of.',
  tolerance: 1e-9,
  inputs: reactors,
  async measure(reactor, solve) {
    const t = [0, reactor.time / 2, reactor.time];
    const { totals, reacted } = await react(reactor, solve, {
      totals: { t },
      reacted: { t, x: [0.5, 2, 1000], y: [0.2, 0.4, 0.5] },
    });
    const falls = [9, 3, 1].flatMap((stride) =>
      Array.from(reacted.product, (value, row) =>
        Math.floor(row / stride) % 3 === 0 ? 0 : largestRise([value, reacted.product[row - stride]]),
      ),
    );
    const unaccounted = totals.product.map((value, row) => value - reacted.product[9 * row + 8]);
    // A spline stands in for the aperture, so the strip's area is known to a thousandth.
    const excess = largestRise([1.001 * stripArea(reactor), totals.product[2]]);
    return {
      deviation: largestMagnitude([...falls, ...unaccounted, excess]),
      what: 'the largest fall, excess, or product made nowhere',
    };
  },
});

const speciesConserved = defineProperty({
  name: 'species-conserved',
  statement: 'The counts of A + C and of B + C stay constant.',
  tolerance: 0,
  inputs: reactors,
  async measure(reactor, solve) {
    const { t, species } = (await react(reactor, solve, { particles: { t: [0, reactor.time] } })).particles;
    const changeWithout = (other: number): number =>
      species.reduce((sum, own, row) => sum + (own === other ? 0 : t[row] === 0 ? -1 : 1), 0);
    return {
      deviation: largestMagnitude([0, 1].map(changeWithout)),
      what: 'the number of particles gained or lost',
    };
  },
});

const staysInside = defineProperty({
  name: 'stays-inside',
  statement: 'No particle and no reaction lies outside the walls.',
  tolerance: 1e-12,
  inputs: reactors,
  async measure(reactor, solve) {
    const at = { t: [reactor.time] };
    const { particles, sites } = await react(reactor, solve, { particles: at, sites: at });
    return {
      deviation: largestRise([0.5, largestMagnitude([...particles.y, ...sites.y])]),
      what: 'the farthest beyond a wall, in apertures',
    };
  },
});

const stripDrifts = defineProperty({
  name: 'strip-drifts',
  statement: 'An inert strip one period long drifts at flux over mean aperture, within 5 standard errors.',
  tolerance: 5,
  inputs: () => fc.tuple(wavyChannels(), logUniform(5, 1e4)),
  async measure([channel, peclet], solve) {
    const reactor = { channel, peclet, stripWidth: channel.length, rate: 0, time: 2 };
    const ask = { totals: { t: [reactor.time] } };
    const { mean, variance } = (await react(reactor, solve, ask, { particles: DRIFTING_PARTICLES })).totals;
    const expected = reactor.time - channel.length / 2;
    return {
      deviation: Math.abs(mean[0] - expected) / Math.sqrt(variance[0] / DRIFTING_PARTICLES),
      what: 'the error of the mean position, in standard errors',
    };
  },
});

export default [productGrows, speciesConserved, staysInside, stripDrifts].map((property) => ({
  ...property,
  trials: TRIALS,
}));
