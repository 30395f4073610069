import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestDrift, largestExcess, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { dataOf, passiveData, problemOf, waveText, type Data } from './problems.js';
import { dataSketch, sketch, takesOf } from './sketch.js';

export const constants = defineProperty({
  name: 'constants',
  statement: 'A constant stays constant in any flow, given matching sides and no reaction or source',
  tolerance: 1e-11,
  inputs: (subject) => fc.record({ drawn: sketch(takesOf(subject)), level: decimal(0.5, 3) }),
  async measure({ drawn, level }, solve) {
    const { field } = await solve(problemOf({ ...drawn, decay: 0 }, passiveData(String(level), level)));
    return {
      deviation: largestDrift(field.c, level),
      what: `the relative departure from the constant ${level}`,
    };
  },
});

export const bounded = defineProperty({
  name: 'bounded',
  statement:
    'Without reaction or source, c stays between the least and greatest of its initial and wall values',
  tolerance: 1e-11,
  inputs: (subject) => fc.record({ drawn: sketch(takesOf(subject)), wall: decimal(0, 1, 1) }),
  async measure({ drawn, wall }, solve) {
    // Jumps between `level` and `level` + 1 are what makes a scheme overshoot.
    const { level, initial } = drawn.data;
    const jumps = `${level} + step(${waveText({ ...initial[0], rate: 0 }, drawn.axes)})`;
    const problem = problemOf({ ...drawn, decay: 0 }, passiveData(jumps, level + wall));
    const { field } = await solve({ ...problem, ask: { field: { t: [drawn.end / 4, drawn.end] } } });
    const deviation = largestExcess(field.c.map((c) => Math.max(level - c, c - level - 1)));
    return {
      deviation,
      what: `the overshoot of data between ${level} and ${Number((level + 1).toFixed(1))}`,
    };
  },
});

export const linear = defineProperty({
  name: 'linear',
  statement: 'With a linear reaction, the answer is linear in the initial, source and wall data',
  tolerance: 1e-11,
  inputs: (subject) =>
    fc.record({
      drawn: sketch(takesOf(subject)),
      other: dataSketch(takesOf(subject)),
      factor: fc.constantFrom(-2, 0.5, 3),
    }),
  async measure({ drawn, other, factor }, solve) {
    const [first, second] = [drawn.data, other].map((data) => dataOf(data, drawn.axes));
    const blend = (of: (data: Data) => string): string => `${of(first)} + ${factor}*(${of(second)})`;
    const both: Data = {
      initial: blend(({ initial }) => initial),
      source: blend(({ source }) => source),
      wall: (type) => blend((data) => data.wall(type)),
    };
    const fields: Float64Array[] = [];
    for (const data of [first, second, both]) fields.push((await solve(problemOf(drawn, data))).field.c);
    const deviation = relativeDifference(
      fields[2],
      fields[0].map((c, row) => c + factor * fields[1][row]),
      1,
    );
    return { deviation, what: `the difference between c(A + ${factor}·B) and c(A) + ${factor}·c(B)` };
  },
});
