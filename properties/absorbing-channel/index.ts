import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestMagnitude, largestRise } from '../measures.js';
import { defineProperty } from '../property.js';
import { ACROSS, channels, sectionMean, solveChannel } from './channels.js';

const LATE_TIME = { summary: {}, equilibrium: { y: ACROSS } };

/** Short enough that a grid can hold the plume. */
const shortRuns = (): fc.Arbitrary<[Parameters<typeof solveChannel>[0], number]> =>
  fc.tuple(channels(1, 20), decimal(0.1, 0.5));

const normalised = defineProperty({
  name: 'normalised',
  statement: 'The profiles pT, pTF and pS have the mean 1 over the cross-section.',
  tolerance: 1e-9,
  inputs: () => channels(),
  async measure(channel, solve) {
    const { pT, pTF, pS } = (await solveChannel(channel, solve, LATE_TIME)).equilibrium;
    return {
      deviation: largestMagnitude([pT, pTF, pS].map((profile) => sectionMean(channel, profile) - 1)),
      what: 'the farthest that a mean lies from 1',
    };
  },
});

const velocityOrder = defineProperty({
  name: 'velocity-order',
  statement: 'The wall removes slow fluid: 1 ≤ vT ≤ vP, and vT ≤ vTF ≤ vS.',
  tolerance: 1e-9,
  inputs: () => channels(),
  async measure(channel, solve) {
    const { vT, vP, vTF, vS } = (await solveChannel(channel, solve, { summary: {} })).summary;
    return {
      deviation: Math.max(largestRise([vP[0], vT[0], 1]), largestRise([vS[0], vTF[0], vT[0]])),
      what: 'the most by which two velocities are out of order',
    };
  },
});

const wallBalance = defineProperty({
  name: 'wall-balance',
  statement: 'The mass decays at the rate that the wall takes it: α = d·D·B·pT(1), with d = 1 (plates) or 2.',
  tolerance: 1e-9,
  inputs: () => channels(),
  async measure(channel, solve) {
    const { summary, equilibrium } = await solveChannel(channel, solve, {
      summary: {},
      equilibrium: { y: [1] },
    });
    const taken =
      ((channel.geometry === 'pipe' ? 4 : 2) * channel.damkohler * equilibrium.pT[0]) / channel.peclet;
    return { deviation: Math.abs(taken / summary.decayRate[0] - 1), what: 'the relative imbalance' };
  },
});

const offsetBalance = defineProperty({
  name: 'offset-balance',
  statement: 'The plume outruns its fluid because the wall eats its tail: vP − vT = α(⟨pT·Δm⟩ − Δm(1)).',
  tolerance: 1e-4,
  inputs: () => channels(0.1, 10),
  async measure(channel, solve) {
    const { summary, equilibrium } = await solveChannel(channel, solve, LATE_TIME);
    const { pT, offset } = equilibrium;
    const weighted = offset.map((value, row) => value * pT[row]);
    const gain = summary.decayRate[0] * (sectionMean(channel, weighted) - offset[offset.length - 1]);
    return { deviation: Math.abs(summary.vP[0] - summary.vT[0] - gain), what: 'the imbalance' };
  },
});

const universal = defineProperty({
  name: 'universal',
  statement: 'mu, vT, vTF, vP and eta depend on neither the Péclet number nor the injection.',
  tolerance: 1e-9,
  inputs: () => fc.tuple(channels(), channels()),
  async measure([channel, { peclet, injection }], solve) {
    const first = (await solveChannel(channel, solve, { summary: {} })).summary;
    const second = (await solveChannel({ ...channel, peclet, injection }, solve, { summary: {} })).summary;
    return {
      deviation: largestMagnitude(
        ['mu', 'vT', 'vTF', 'vP', 'eta'].map((name) => second[name][0] / first[name][0] - 1),
      ),
      what: 'the largest relative change',
    };
  },
});

const massFalls = defineProperty({
  name: 'mass-falls',
  statement: 'The mass falls with time, and with the Damköhler number.',
  tolerance: 1e-9,
  inputs: shortRuns,
  async measure([channel, time], solve) {
    const ask = { plume: { t: [0, time / 2, time] } };
    const slow = (await solveChannel(channel, solve, ask)).plume.mass;
    const fast = (await solveChannel({ ...channel, damkohler: 2 * channel.damkohler }, solve, ask)).plume
      .mass;
    return { deviation: largestRise([...slow, fast[2]]), what: 'the largest rise of the mass' };
  },
});

const conservative = defineProperty({
  name: 'conservative',
  statement: 'Between reflecting walls the mass stays 1.',
  tolerance: 1e-10,
  inputs: shortRuns,
  async measure([channel, time], solve) {
    const { mass } = (await solveChannel({ ...channel, damkohler: 0 }, solve, { plume: { t: [time] } }))
      .plume;
    return { deviation: Math.abs(mass[0] - 1), what: `the change of mass by t = ${time}` };
  },
});

export default [normalised, velocityOrder, wallBalance, offsetBalance, universal, massFalls, conservative];
