import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { largestMagnitude } from '../measures.js';
import { defineProperty } from '../property.js';

const LEVELS = 1024;

const sheetMoments = defineProperty({
  name: 'sheet-moments',
  statement: 'The density of n sheets integrates to 1, and has n times the mean of the log-normal law of one',
  tolerance: 1e-5,
  inputs: () =>
    fc.record({
      compression: decimal(0.5, 3),
      peclet: logUniform(100, 1e4),
      after: decimal(0.5, 1.2),
      sheets: fc.integer({ min: 1, max: 6 }),
    }),
  async measure({ compression, peclet, after, sheets }, solve) {
    const elapsed = after / compression;
    const t = Math.log(peclet) / (2 * compression) + elapsed;
    const spread = elapsed * Math.sqrt((2 * compression) / (3 * t));
    const mean = sheets * Math.exp(spread ** 2 / 2 - after);
    const spacing = (2 * mean + Math.exp(6 * spread - after)) / LEVELS;
    const c = Array.from({ length: LEVELS }, (_, level) => (level + 1) * spacing);
    const problem = {
      kind: 'sheet-aggregation',
      compression,
      thickness: 1,
      diffusivity: compression / peclet,
      sheets,
    };
    const { pdf } = await solve({ ...problem, ask: { pdf: { t: [t], c } } }, { resolution: LEVELS });
    const moment = (power: number): number =>
      pdf.density.reduce((sum, density, row) => sum + density * c[row] ** power * spacing, 0);
    return {
      deviation: largestMagnitude([moment(0) - 1, moment(1) / mean - 1]),
      what: 'the relative error of the total or the mean',
    };
  },
});

export default [sheetMoments];
