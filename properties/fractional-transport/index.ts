import fc from 'fast-check';
import { conservative } from '../transport/balances.js';
import { problemOf } from '../transport/problems.js';
import { sketch, takesOf } from '../transport/sketch.js';
import { axisSwap, mirror, shift } from '../transport/symmetries.js';
import { bounded, constants, linear } from '../transport/values.js';
import { agreements } from './agreements.js';
import { polynomialExact, pulseSpread } from './exact-laws.js';
import { order } from './orders.js';
import { scaling, withMemory } from './with-memory.js';

export default [
  ...[conservative, bounded, constants, linear, shift, mirror, axisSwap].map(withMemory),
  scaling,
  polynomialExact,
  pulseSpread,
  ...agreements(
    (subject) =>
      fc.tuple(sketch(takesOf(subject)), order).map(([drawn, order]) => ({ ...problemOf(drawn), order })),
    ['c'],
  ),
];
