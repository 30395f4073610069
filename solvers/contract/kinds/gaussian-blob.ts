// c_t + u·∇c = D∇²c with u = A(t)·x, unbounded, from c = peak·exp(−½(x − X)ᵀΣ⁻¹(x − X)).
import { invalid } from '../errors.js';
import { defineKind, type ProblemOf, type TableSpec } from '../kind.js';
import { Formula, NonNegative, Type } from '../schema.js';
import { AXES } from './transport.js';

export type BlobProblem = ProblemOf<typeof gaussianBlob>;

/** The column that holds each entry of the covariance on or above its diagonal. */
export function covarianceColumns(dimension: number): { name: string; i: number; j: number }[] {
  const axes = AXES.slice(0, dimension);
  return axes.flatMap((first, i) =>
    axes.slice(i).map((second, k) => ({ name: `s${first}${second}`, i, j: i + k })),
  );
}

const gaussianBlob = defineKind({
  name: 'gaussian-blob',
  title: 'A Gaussian blob in a linear flow',
  fields: {
    gradient: Type.Array(Type.Array(Formula(['t'])), {
      minItems: 1,
      maxItems: 3,
      description: 'A, with A[i][j] = ∂u_i/∂x_j',
    }),
    diffusivity: NonNegative({ default: 0 }),
    covariance: Type.Array(Type.Array(Type.Number()), { description: 'Σ at t = 0' }),
    centre: Type.Optional(Type.Array(Type.Number(), { description: 'X at t = 0; the origin by default' })),
    peak: Type.Number({ default: 1 }),
  },

  tables({ gradient }): Record<string, TableSpec> {
    const space = AXES.slice(0, gradient.length);
    const covariance = covarianceColumns(gradient.length).map(({ name }) => name);
    return {
      blob: { coordinates: ['t'], columns: [...space, ...covariance, 'peak', 'mass', 'square'] },
      probe: { coordinates: ['t', ...space], columns: ['c'] },
    };
  },

  check({ gradient, covariance, centre }) {
    const dimension = gradient.length;
    const requireLength = (path: string, list: readonly unknown[]): void => {
      if (list.length !== dimension)
        invalid(path, `needs ${dimension} entries, one for each row of gradient, not ${list.length}`);
    };
    gradient.forEach((row, i) => requireLength(`gradient[${i}]`, row));
    requireLength('covariance', covariance);
    covariance.forEach((row, i) => requireLength(`covariance[${i}]`, row));
    if (centre) requireLength('centre', centre);
  },
});

export default gaussianBlob;
