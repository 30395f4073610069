import fc from 'fast-check';
import { relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { problemOf } from './problems.js';
import { sketch, takesOf } from './sketch.js';

export const repeatable = defineProperty({
  name: 'repeatable',
  statement: 'The same problem and seed give the same answer, whatever was solved in between',
  tolerance: 0,
  trials: 6,
  inputs: (subject) =>
    fc.record({
      drawn: sketch(takesOf(subject)),
      between: sketch(takesOf(subject)),
      seed: fc.integer({ min: 1, max: 1e6 }),
    }),
  async measure({ drawn, between, seed }, solve, { isSeeded }) {
    const settings = isSeeded ? { seed } : {};
    const first = await solve(problemOf(drawn), settings);
    await solve(problemOf(between), settings);
    const second = await solve(problemOf(drawn), settings);
    return {
      deviation: relativeDifference(second.field.c, first.field.c, 1),
      what: 'the difference between two equal solves',
    };
  },
});
