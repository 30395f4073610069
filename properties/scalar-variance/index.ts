import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { largestMagnitude } from '../measures.js';
import { defineProperty } from '../property.js';

/** Only the stages that every cascade has start with something in them. */
const problems = fc.record({
  kind: fc.constant('scalar-variance'),
  k: decimal(0.5, 2),
  epsilon: decimal(0.5, 2),
  viscosity: logUniform(1e-3, 0.1),
  schmidt: logUniform(0.5, 2000),
  variance: logUniform(0.01, 10),
  production: fc.oneof(fc.constant(0), decimal(0, 3)),
  scaleRatio: decimal(0.1, 1),
  initialRates: fc.tuple(fc.constant(0), decimal(0, 10), fc.constant(0), decimal(0, 5)),
  ask: fc.constant({ history: { t: [0, 0.02, 0.1, 0.5, 2] } }),
});

const nonNegativeCascade = defineProperty({
  name: 'non-negative-cascade',
  statement: 'The variance, its dissipation and the stages upstream of that are never negative',
  tolerance: 1e-12,
  inputs: () => problems,
  async measure(problem, solve) {
    const { variance, rate, totalRate } = (await solve(problem)).history;
    const upstream = totalRate.map((total, row) => total - rate[row]);
    return { deviation: -Math.min(0, ...variance, ...rate, ...upstream), what: 'the depth below zero' };
  },
});

const varianceScaling = defineProperty({
  name: 'variance-scaling',
  statement: 'Scaling the variance and its production together scales the history and leaves the rate alone',
  tolerance: 1e-9,
  inputs: () => fc.record({ problem: problems, factor: logUniform(1e-6, 1e6) }),
  async measure({ problem, factor }, solve) {
    const { history } = await solve(problem);
    const larger = { variance: factor * problem.variance, production: factor * problem.production };
    const { rate, variance } = (await solve({ ...problem, ...larger })).history;
    const changes = [
      ...rate.map((value, row) => (value - history.rate[row]) / (1 + history.rate[row])),
      ...variance.map((value, row) => value / (factor * history.variance[row]) - 1),
    ];
    return { deviation: largestMagnitude(changes), what: 'the relative change of rate or variance' };
  },
});

export default [nonNegativeCascade, varianceScaling];
