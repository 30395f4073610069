import fc from 'fast-check';
import { determinant, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Table } from '../../solvers/contract/index.js';
import { AXES } from '../../solvers/contract/kinds/transport.js';
import { decimal } from '../generators.js';
import { largestMagnitude, largestRise, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { blobs, covariancesIn, solveBlob } from './blobs.js';

const drift = (values: ArrayLike<number>): number =>
  relativeDifference(values, Array.from(values).fill(values[0]));

/** A turn in the x–y plane, then one in the y–z plane. On a line, the mirror image. */
function rotationBy(angles: number[], dimension: number): Matrix {
  return angles.slice(0, dimension - 1).reduce(
    (product, angle, axis) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return Matrix.eye(dimension)
        .setSubMatrix(
          [
            [cos, -sin],
            [sin, cos],
          ],
          axis,
          axis,
        )
        .mmul(product);
    },
    Matrix.eye(dimension).mul(dimension === 1 ? -1 : 1),
  );
}

export default [
  defineProperty({
    name: 'conservative',
    statement: 'A flow without divergence keeps the mass of the blob.',
    tolerance: 1e-12,
    inputs: () => blobs({ solenoidal: true }),
    measure: async (input, solve) => ({
      deviation: drift((await solveBlob(input, solve)).mass),
      what: 'the relative change of mass',
    }),
  }),
  defineProperty({
    name: 'peak-decay',
    statement: 'In a flow without divergence the peak never grows.',
    tolerance: 1e-6,
    inputs: () => blobs({ solenoidal: true }),
    measure: async (input, solve) => ({
      deviation: largestRise((await solveBlob(input, solve)).peak),
      what: 'the largest rise of the peak',
    }),
  }),
  defineProperty({
    name: 'volume-preserving',
    statement: 'Without divergence or diffusion, the determinant of the covariance is constant.',
    tolerance: 1e-6,
    inputs: () => blobs({ solenoidal: true }).map((input) => ({ ...input, diffusivity: 0 })),
    async measure(input, solve) {
      const covariances = covariancesIn(await solveBlob(input, solve), input.centre.length);
      return {
        deviation: drift(covariances.map((matrix) => determinant(matrix))),
        what: 'the relative change of det Σ',
      };
    },
  }),
  defineProperty({
    name: 'rotation',
    statement: 'Rotating the problem rotates the answer.',
    tolerance: 1e-9,
    inputs: () =>
      fc.record({ blob: blobs({ solenoidal: false }), angles: fc.tuple(decimal(0.1, 3), decimal(0.1, 3)) }),
    async measure({ blob, angles }, solve) {
      const d = blob.centre.length;
      const rotation = rotationBy(angles, d);
      const turn = (tensor: Matrix): Matrix => rotation.mmul(tensor).mmul(rotation.transpose());
      const turnRows = (rows: number[][]): number[][] => turn(new Matrix(rows)).to2DArray();
      const centres = (table: Table): Matrix => new Matrix(AXES.slice(0, d).map((axis) => [...table[axis]]));
      const entries = (matrices: Matrix[]): number[] => matrices.flatMap((matrix) => matrix.to1DArray());
      const plain = await solveBlob(blob, solve);
      const turned = await solveBlob(
        {
          ...blob,
          steady: turnRows(blob.steady),
          swinging: turnRows(blob.swinging),
          shape: turnRows(blob.shape),
          centre: rotation.mmul(Matrix.columnVector(blob.centre)).to1DArray(),
        },
        solve,
      );
      const deviation = largestMagnitude([
        relativeDifference(centres(turned).to1DArray(), rotation.mmul(centres(plain)).to1DArray(), 1),
        relativeDifference(entries(covariancesIn(turned, d)), entries(covariancesIn(plain, d).map(turn))),
        relativeDifference(turned.peak, plain.peak),
      ]);
      return { deviation, what: 'the relative difference from the rotated answer' };
    },
  }),
  defineProperty({
    name: 'positive-definite',
    statement: 'The covariance stays positive definite.',
    tolerance: 0,
    inputs: () => blobs({ solenoidal: false }),
    async measure(input, solve) {
      const eigenvalues = covariancesIn(await solveBlob(input, solve), input.centre.length).flatMap(
        (covariance) => new EigenvalueDecomposition(covariance).realEigenvalues,
      );
      return {
        deviation: eigenvalues.filter((value) => !(value > 0)).length,
        what: 'the number of eigenvalues that are not positive',
      };
    },
  }),
];
