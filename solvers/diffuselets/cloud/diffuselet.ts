// A cloud filament as diffuselets (Pushenko et al.): no scalar grid, and no feedback of the droplets on the vapour.
import {
  askedValues,
  Count,
  defineSolver,
  refuse,
  requireMemory,
  tabulate,
  Type,
  type Row,
} from '../../contract/index.js';
import cloudFilament, { type CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { march, requireFinite } from '../../numerics/march.js';
import { Recorder, type Views } from '../../numerics/recorder.js';
import { meanOf } from '../../numerics/vectors.js';
import { flowBytes, flowGeometry, FlowSampler, flowSettings } from '../../turbulence/index.js';
import { levelSet } from '../sheet/ensemble.js';
import { orientedEnsemble } from '../sheet/oriented-ensemble.js';
import { cloudCost, cubeOf, isRandomFlow, prescribedVelocity } from './carrier.js';
import { FilamentPieces } from './filament-pieces.js';
import { dropletViews, positionBytes } from './microphysics.js';
import { boxCarrier, exactCarrier } from './piece-carriers.js';

function filamentViews({ length, thickness }: CloudProblem, pieces: FilamentPieces): Views {
  const rho = pieces.stretching();
  const ensemble = orientedEnsemble(rho, pieces.tau);
  const share = thickness / length;
  function scalar(): Row {
    const { mean, ...largest } = ensemble.peaks();
    return {
      mean: Math.sqrt(Math.PI) * share,
      meanSquare: Math.sqrt(Math.PI / 2) * share * mean,
      ...largest,
    };
  }
  function stretch(): Row {
    const { logMean, logVariance } = ensemble.logMoments();
    const third = meanOf(rho, (value) => (Math.log(value) - logMean) ** 3);
    // Equal pieces differ only by round-off, which has no skewness to speak of.
    return { logMean, logVariance, logSkewness: logVariance > 1e-20 ? third / logVariance ** 1.5 : 0 };
  }
  return {
    scalar: (sample) => tabulate(sample, scalar),
    stretch: (sample) => tabulate(sample, stretch),
    pdf: (sample) => tabulate(sample, ({ c }) => ({ above: levelSet(ensemble, share, c).above })),
    ...dropletViews(length, pieces),
  };
}

export default defineSolver({
  name: 'cloud-diffuselet',
  title: 'A cloud filament as diffuselets, each with one droplet',
  kinds: [cloudFilament],
  tables: ['scalar', 'pdf', 'stretch', 'radii', 'droplets', 'tracks', 'positions'],
  settings: {
    ...flowSettings,
    elements: Type.Optional(Count({ description: 'Pieces along each side; twice `resolution` by default' })),
  },
  order: () => 2,
  stochastic: isRandomFlow,
  claims: [{ name: 'radius-bounds', settings: [{ resolution: 12, elements: 6 }] }],
  cost: (problem, settings) =>
    cloudCost(
      problem,
      settings,
      problem.carrier.kind ? 1 : 0,
      3e-7 * (settings.elements ?? 2 * settings.resolution) ** 2,
    ),

  solve(problem, settings, context) {
    const { ask } = problem;
    if (ask.pdf?.c.some((c) => c <= 0)) refuse('diffuselets have no box, so "pdf" needs levels c above 0');
    const { elements = 2 * settings.resolution } = settings;
    const velocity = prescribedVelocity(problem);
    const cube = cubeOf(problem);
    const gridBytes = velocity
      ? 0
      : flowBytes(cube, settings) + FlowSampler.bytes(flowGeometry(cube, settings).fineNodes, true);
    const count = elements ** 2;
    requireMemory(
      gridBytes + FilamentPieces.BYTES * count + positionBytes(problem, count),
      `the flow and ${count} pieces`,
    );

    const pieces = new FilamentPieces(problem, elements);
    const carrier = velocity
      ? { ...exactCarrier(velocity, problem, settings, pieces), context }
      : boxCarrier(problem, settings, context);
    const recorder = new Recorder(ask);
    march(
      askedValues(ask, 't'),
      {
        largestStep: carrier.largestStep,
        advance(time, step) {
          pieces.predict(carrier.sampler, step);
          carrier.advance(time, step);
          pieces.correct(carrier.sampler, step);
        },
        arrive(time) {
          for (const values of [pieces.positions, pieces.tau, pieces.stretching()])
            requireFinite(values, time);
          recorder.record(time, filamentViews(problem, pieces));
        },
      },
      carrier.context,
    );
    return recorder.answer();
  },
});
