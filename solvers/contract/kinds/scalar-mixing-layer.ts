// Two streams side by side in grid turbulence, k = 1.5·c₁U²(x/M)^−m, that react by A + B → P. Stream 1 is at y > 0.
import { defineKind, requireAskedWithin, type ProblemOf } from '../kind.js';
import { NonNegative, Pair, Positive } from '../schema.js';
import { compositionTables } from './composition-tables.js';

const scalarMixingLayer = defineKind({
  name: 'scalar-mixing-layer',
  title: 'A reacting scalar mixing layer in grid turbulence',
  fields: {
    velocity: Positive({ default: 0.389 }),
    mesh: Positive({ default: 0.32, description: 'The spacing M of the grid' }),
    intensity: Positive({ default: 0.208, description: 'c₁' }),
    decay: Positive({
      default: 1.3,
      exclusiveMaximum: 2,
      description: 'm; from 2 on the spread is infinite',
    }),
    length: Positive({ default: 7 }),
    width: Positive({ default: 4, description: 'Between walls, centred on y = 0' }),
    viscosity: Positive({ default: 1.5e-5 }),
    schmidt: Positive({ default: 1 }),
    feed: Pair(NonNegative(), { default: [4.08, 3.85], description: 'A in stream 1, B in stream 2' }),
    rateConstant: NonNegative({ default: 0.37 }),
  },

  tables: () => compositionTables(),

  check(problem) {
    requireAskedWithin(problem, 'x', [0, problem.length]);
    requireAskedWithin(problem, 'y', [-problem.width / 2, problem.width / 2]);
    requireAskedWithin(problem, 'xi', [0, 1]);
  },
});

export type ScalarMixingLayerProblem = ProblemOf<typeof scalarMixingLayer>;

export default scalarMixingLayer;
