import fc from 'fast-check';
import { determinant, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { eigenvalues } from './eigenvalues.js';
import { levelSet } from './ensemble.js';
import { lognormalEnsemble } from './lognormal-ensemble.js';
import { overOrientations } from './orientation-density.js';
import { meanInverseRoot, pooledLogMoments } from './orientation-moments.js';
import { NORMALS, PIECE, scatteredPieces, TANGENTS } from './pieces.js';
import { SineUpdate } from './sine-update.js';

const share = fc.integer({ min: 1, max: 1000 }).map((count) => count / 1000);

describe('the kernels of diffuselets', () => {
  it('keeps det L = 1 and LᵀF = I in the sine flow', () => {
    const holds = fc.property(fc.constantFrom(2, 3), share, share, fc.nat(), (d, amplitude, time, seed) => {
      const pieces = scatteredPieces(d, 2 ** d);
      new SineUpdate(pieces, { amplitude, phases: 'random' }, d, 1, seed).advance(0, 4 * time);
      const block = (at) =>
        Matrix.from1DArray(3, 3, [...pieces.subarray(at, at + 9)]).subMatrix(0, d - 1, 0, d - 1);
      for (let at = 0; at < pieces.length; at += PIECE) {
        const [L, F] = [block(at + NORMALS), block(at + TANGENTS)];
        expect(Math.abs(determinant(L) - 1)).toBeLessThan(1e-8);
        expect(L.transpose().mmul(F).sub(Matrix.eye(d)).norm()).toBeLessThan(1e-8);
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 40 });
  });

  it.each([1, 1e200])('finds eigenvalues of the size %d', (scale) => {
    const found = new Float64Array(3);
    eigenvalues(
      Float64Array.of(2, 2, 2, -1, 0, -1).map((entry) => entry * scale),
      0,
      found,
    );
    [2 + Math.SQRT2, 2, 2 - Math.SQRT2].forEach((value, rank) =>
      expect(found[rank] / scale).toBeCloseTo(value, 13),
    );
  });

  it.each([[[4, 1]], [[1e8, 1.5]], [[9, 3, 1]], [[5, 5, 1]], [[5, 2, 2]], [[1e4, 30, 1]], [[1e8, 1e3, 1.2]]])(
    'has a density for %j that agrees with the closed forms',
    (values) => {
      const [m, d] = [Float64Array.from(values), values.length];
      let [total, log] = [0, 0];
      overOrientations(m, 0, d, 2 * m[0], 1, (q, _gap, weight) => {
        total += weight;
        log += (weight * Math.log(q)) / 2;
      });
      expect(total).toBeCloseTo(1, 4);
      expect(log / pooledLogMoments(m, d).logMean).toBeCloseTo(1, 4);
    },
  );

  it('gives the tabulated elliptic integrals', () => {
    // R_F(2, 3, 4) is from Carlson (1995), and 1/AGM(√2, 1) is Gauss's constant.
    expect(meanInverseRoot(Float64Array.of(4, 3, 2), 0, 3)).toBeCloseTo(0.58408284167715, 13);
    expect(meanInverseRoot(Float64Array.of(2, 1), 0, 2)).toBeCloseTo(0.8346268416740732, 14);
  });

  it('gives a lognormal density that is the slope of the volume above', () => {
    const ensemble = lognormalEnsemble(3, 2.5, 1.2);
    const { nodes, weights } = gaussLegendre(12, 0.1, 0.3);
    const between = nodes.reduce(
      (sum, c, index) => sum + weights[index] * levelSet(ensemble, 1, c).density,
      0,
    );
    expect(between / (levelSet(ensemble, 1, 0.1).above - levelSet(ensemble, 1, 0.3).above)).toBeCloseTo(1, 6);
  });
});
