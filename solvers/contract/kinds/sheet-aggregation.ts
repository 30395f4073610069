// Sheets of unit concentration, compressed at random rates, which thin, fade and add up where they overlap.
import { invalid } from '../errors.js';
import { defineKind, type ProblemOf } from '../kind.js';
import { Count, NonNegative, Positive, Strict, Type } from '../schema.js';

const sheetAggregation = defineKind({
  name: 'sheet-aggregation',
  title: 'The concentration of randomly compressed, overlapping sheets',
  fields: {
    compression: Positive({ description: 'The mean rate of compression γ' }),
    thickness: Positive({ description: 'The initial thickness s₀' }),
    diffusivity: Positive(),
    kappa: Type.Optional(Positive({ description: 'The exponents have variance 2κ/t; γ/3 by default' })),
    measured: Type.Optional(
      Strict({ lambda: Type.Array(Type.Number(), { minItems: 2 }), density: Type.Array(NonNegative()) }),
    ),
    sheets: Count({ default: 1 }),
  },

  tables: () => ({
    summary: { coordinates: [], columns: ['peclet', 'mixingTime', 'batchelor'] },
    peak: { coordinates: ['t'], columns: ['tau', 'exact', 'approximate'] },
    mixingTimePdf: { coordinates: ['x'], columns: ['density'] },
    pdf: { coordinates: ['t', 'c'], columns: ['density'] },
  }),

  check({ measured }) {
    if (!measured) return;
    const { lambda, density } = measured;
    if (density.length !== lambda.length)
      invalid(
        'measured.density',
        `needs ${lambda.length} values, one for each lambda, not ${density.length}`,
      );
    const unordered = lambda.findIndex((value, index) => index > 0 && value <= lambda[index - 1]);
    if (unordered >= 0) invalid(`measured.lambda[${unordered}]`, 'the values must ascend');
  },
});

export type SheetAggregationProblem = ProblemOf<typeof sheetAggregation>;

export default sheetAggregation;
