import fc from 'fast-check';
import { rowAt } from '../../solvers/contract/index.js';
import { decimal } from '../generators.js';
import { largestExcess } from '../measures.js';
import { defineProperty } from '../property.js';
import { wave, waveProblem } from './waves.js';

export const optimalStencil = defineProperty({
  name: 'optimal-stencil',
  statement:
    'Giving up formal order never raises the integrated dispersion error, so none exceeds the Taylor stencil’s',
  tolerance: 1e-11,
  inputs: () => fc.record({ drawn: wave, halfWidth: fc.integer({ min: 1, max: 6 }), band: decimal(1, 3.14) }),
  async measure({ drawn, halfWidth, band }, solve) {
    const problem = waveProblem(drawn, 'periodic', { stencil: {} });
    const errors: number[] = [];
    for (let formalOrder = 0; formalOrder <= 2 * halfWidth; formalOrder += 2)
      errors.push((await solve(problem, { halfWidth, formalOrder, band })).stencil.integratedError[0]);
    return {
      deviation: largestExcess(errors.slice(1).map((error, index) => errors[index] / error - 1)),
      what: 'the relative rise of the integrated error when a constraint is dropped',
    };
  },
});

const run = (): fc.Arbitrary<{ drawn: Parameters<typeof waveProblem>[0]; courant: number; travel: number }> =>
  fc.record({ drawn: wave, courant: decimal(0.4, 0.95), travel: decimal(0.15, 0.6) });

export const matrixForm = defineProperty({
  name: 'matrix-form',
  statement:
    'The marched levels satisfy the matrix equation, and the forcing of the error lies within its bound',
  tolerance: 1e-11,
  inputs: run,
  async measure({ drawn, courant, travel }, solve) {
    const problem = waveProblem(drawn, 'values', { matrix: { t: [travel / Math.abs(drawn.speed)] } });
    const { matrix } = await solve(problem, { resolution: drawn.resolution, courant });
    const { residual, f3, forcingNorm, bound } = rowAt(matrix, 0);
    return {
      deviation: Math.max(residual / f3, forcingNorm / bound - 1),
      what: 'the relative residual, or the excess over the bound',
    };
  },
});

export const splitBound = defineProperty({
  name: 'split-bound',
  statement: 'Without corner terms, the minimum-norm split is at most √2 times the norm of the error',
  tolerance: 1e-11,
  inputs: run,
  async measure({ drawn, courant, travel }, solve) {
    const problem = waveProblem(drawn, 'values', { matrix: { t: [travel / Math.abs(drawn.speed)] } });
    const { matrix } = await solve(problem, { resolution: drawn.resolution, courant });
    const { splitNorm, errorNorm } = rowAt(matrix, 0);
    return {
      deviation: Math.max(0, splitNorm - Math.SQRT2 * errorNorm),
      what: 'the excess of the split over √2·‖E‖',
    };
  },
});

export const sylvesterError = defineProperty({
  name: 'sylvester-error',
  statement: 'Solving the Sylvester equation gives the error that marching makes',
  tolerance: 1e-7,
  inputs: run,
  async measure({ drawn, courant, travel }, solve) {
    const end = { t: [travel / Math.abs(drawn.speed)] };
    const problem = waveProblem(drawn, 'values', { matrix: end, sylvester: end });
    const { matrix, sylvester } = await solve(problem, { resolution: drawn.resolution, courant });
    return {
      deviation: Math.abs(sylvester.errorNorm[0] / matrix.errorNorm[0] - 1),
      what: 'the relative difference of the two error norms',
    };
  },
});
