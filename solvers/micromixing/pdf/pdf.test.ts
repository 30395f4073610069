import { expect, test } from 'vitest';
import { runSolver } from '../../contract/index.js';
import { RandomStream } from '../../numerics/random.js';
import { giemUpdate } from '../giem/update.js';
import { momentsOf } from '../moments.js';
import { sectionOf } from '../section.js';
import { beamShares } from './beam.js';
import { BetaRates } from './beta-rates.js';
import { correctRates } from './correction.js';
import { Ensemble } from './ensemble.js';
import eulerian from './eulerian.js';
import { advanceCascade, CASCADE_COLUMNS } from './particle-cascade.js';
import { startReacting } from './reaction.js';
import { resample } from './resample.js';

test('BMC takes two spikes of particles to a beta density, with the variance that is asked', () => {
  const count = 2000;
  const xi = new Float64Array(count).fill(1, 0.7 * count);
  const [theta, weights] = [new Float64Array(count), new Float64Array(count).fill(1 / count)];
  const rates = new BetaRates(count, new RandomStream(1));
  for (let step = 0; step < 40; step++) {
    const { mean, variance } = momentsOf(xi, weights);
    rates.fill(theta, xi, mean, variance, variance * 0.1 ** (1 / 40));
    correctRates(theta, xi, weights, variance * (1 - 0.1 ** (1 / 40)));
    giemUpdate(xi, theta, weights);
  }
  // Beta(2.7, 6.3). IEM would keep a skewness of 0.87 and a kurtosis of 1.76.
  const { variance, skewness, kurtosis } = momentsOf(xi, weights);
  expect(variance).toBeCloseTo(0.021, 10);
  expect(skewness).toBeCloseTo(0.5019, 1);
  expect(kurtosis).toBeCloseTo(2.8463, 1);
});

test('each particle keeps a cascade of its own', () => {
  const ensemble = new Ensemble(Float64Array.of(1), 2);
  for (const name of CASCADE_COLUMNS) ensemble.add(name);
  ensemble.columns.inertial[0] = 4;
  const cascade = { large: 0, inertial: 1, viscous: 1, source: 1, stretching: 1, destruction: 1 };
  const rate = advanceCascade(ensemble, 0, cascade, { production: 0, variance: 2, duration: 0.5 });
  expect([...ensemble.columns.dissipation, rate]).toEqual([0.5, 0, 0.125]);
});

test.each([0.01, 0.3, 5, 1e4])('a step of the reaction is exact for kΔt = %d', (rateConstant) => {
  const ensemble = new Ensemble(Float64Array.of(1, 1), 1);
  const xi = Float64Array.of(0.5, 0.75);
  ensemble.add('xi', (cell) => xi[cell]);
  const react = startReacting(ensemble, { kind: 'scalar-mixing-layer', feed: [2, 2], rateConstant }, xi);
  react({ durations: Float64Array.of(1, 1) });
  expect(ensemble.columns.a[0]).toBeCloseTo(1 / (1 + rateConstant), 13);
  expect(ensemble.columns.a[1]).toBeCloseTo(1 / (1 - Math.exp(-rateConstant) / 3), 13);
});

test('resampling keeps each cell’s weight, and copies particles in proportion to theirs', () => {
  const ensemble = new Ensemble(Float64Array.of(4, 12), 4);
  ensemble.add('xi', (cell) => cell);
  resample(ensemble, Int32Array.of(0, 1, 1, 1, 0, 1, 1, 1), new Int32Array(8), new RandomStream(1));
  expect([...ensemble.weights]).toEqual([4, 12]);
  expect([...ensemble.columns.xi]).toEqual([0, 1, 1, 1, 0, 1, 1, 1]);
});

test('a thin beam weighs each ring by its width', () => {
  const shares = beamShares({ beamArea: 1e-10, jetRadius: 1 }, sectionOf([0, 0.25, 1, 4], true));
  [0.25, 0.75, 3].forEach((width, ring) => expect(shares[ring]).toBeCloseTo(width, 8));
});

test('the absorbance is that of the particles that hold base', async () => {
  const x = [0, 0.05];
  const ask = { axial: { x }, particles: { x: [0.05] } };
  const problem = { kind: 'jet-reactor', length: 0.05, beamArea: 1e-16, feed: [0.02, 0.01], ask };
  const { axial, particles } = await runSolver(eulerian, problem, { resolution: 10, particles: 500 });
  const centres = [...new Set(particles.y)];
  const faces = centres.reduce((sofar, centre) => [...sofar, 2 * centre - sofar.at(-1)], [0]);
  const widthAt = (y) => 2 * (y - faces[centres.indexOf(y)]);
  const path = particles.a.reduce(
    (sum, base, row) => sum + (base > 0 ? widthAt(particles.y[row]) / 500 : 0),
    0,
  );
  expect(path).toBeGreaterThan(0);
  expect(axial.absorbance[0]).toBeCloseTo(1, 12);
  expect(axial.absorbance[1]).toBeCloseTo(path / 0.000585, 6);
});

test('the distribution integrates to the mean', async () => {
  const point = { x: [5], y: [0.13] };
  const xi = Array.from({ length: 200 }, (_, level) => (level + 0.5) / 200);
  const problem = { kind: 'scalar-mixing-layer', ask: { profile: point, distribution: { ...point, xi } } };
  const { profile, distribution } = await runSolver(eulerian, problem, { resolution: 10, particles: 200 });
  expect(distribution.above.reduce((sum, share) => sum + share / 200, 0)).toBeCloseTo(profile.mean[0], 2);
});
