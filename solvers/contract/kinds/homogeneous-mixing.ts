// Two segregated streams that mix and react by A + B → R, B + R → S. The mixture fraction ξ is 1 in stream 1.
import { invalid } from '../errors.js';
import { defineKind, type ProblemOf } from '../kind.js';
import { NonNegative, Pair, Positive, Type } from '../schema.js';

const { Optional } = Type;

const homogeneousMixing = defineKind({
  name: 'homogeneous-mixing',
  title: 'Mixing and two-step chemistry in a statistically uniform fluid',
  fields: {
    mean: Optional(Positive({ exclusiveMaximum: 1, description: 'The share of stream 1; 0.5 by default' })),
    mixingRate: Optional(Positive({ description: 'The variance falls as exp(−2rt); 1 by default' })),
    slabs: Optional(Type.Array(Positive(), { minItems: 2, description: 'Thicknesses, stream 1 first' })),
    diffusivity: Optional(Positive()),
    feed: Pair(NonNegative(), { default: [1, 1], description: 'A in stream 1, B in stream 2' }),
    rates: Pair(NonNegative(), { default: [0, 0] }),
  },

  tables: () => ({
    moments: {
      coordinates: ['t'],
      columns: ['mean', 'variance', 'skewness', 'kurtosis', 'a', 'b', 'r', 's'],
    },
    conditional: { coordinates: ['t', 'x'], columns: ['pdf', 'laplacian', 'dissipation', 'zeroFlux'] },
  }),

  check({ mean, mixingRate, slabs, diffusivity, ask }) {
    if (slabs) {
      if (slabs.length % 2) invalid('slabs', 'needs an even number of thicknesses, as the streams alternate');
      if (diffusivity === undefined) invalid('diffusivity', 'is needed with slabs');
      if (mean !== undefined) invalid('mean', 'follows from the slabs; give one or the other');
      if (mixingRate !== undefined) invalid('mixingRate', 'follows from the slabs; give one or the other');
    } else if (diffusivity !== undefined) invalid('diffusivity', 'needs slabs; without them give mixingRate');

    ask.conditional?.t.forEach((t, index) => {
      if (t === 0)
        invalid(`ask.conditional.t[${index}]`, 'must be positive: segregated streams have no density');
    });
    ask.conditional?.x.forEach((x, index) => {
      if (x <= 0 || x >= 1) invalid(`ask.conditional.x[${index}]`, `${x} lies outside (0, 1)`);
    });
  },
});

export type HomogeneousMixingProblem = ProblemOf<typeof homogeneousMixing>;

/** The mean mixture fraction. */
export function meanOf({ mean = 0.5, slabs }: HomogeneousMixingProblem): number {
  if (!slabs) return mean;
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  return sum(slabs.filter((_, index) => index % 2 === 0)) / sum(slabs);
}

export default homogeneousMixing;
