import { describe, expect, it } from 'vitest';
import { Refusal, runSolver } from '../contract/index.js';
import solver from './blob-covariance.js';

const blob = (changes = {}) => ({
  kind: 'gaussian-blob',
  gradient: [
    [0, 2],
    [0, 0],
  ],
  diffusivity: 0.01,
  covariance: [
    [0.02, 0],
    [0, 0.01],
  ],
  ask: { blob: { t: [1] } },
  ...changes,
});

describe('blob-covariance', () => {
  it('answers in the asked order, with repeats and t = 0', async () => {
    const answer = await runSolver(solver, blob({ ask: { blob: { t: [2, 0, 1, 2] } } }));
    [0.05, 0.01, 0.03, 0.05].forEach((syy, row) => expect(answer.blob.syy[row]).toBeCloseTo(syy, 13));
    expect(Object.keys(answer.blob)).toEqual(['t', 'x', 'y', 'sxx', 'sxy', 'syy', 'peak', 'mass', 'square']);
  });

  it('keeps the peak, not the mass, when a flow compresses without diffusion', async () => {
    const answer = await runSolver(
      solver,
      blob({ gradient: [['-2*t']], covariance: [[1]], diffusivity: 0, peak: 3 }),
    );
    expect(answer.blob.peak[0]).toBeCloseTo(3, 8);
    expect(answer.blob.mass[0]).toBeCloseTo((3 * Math.sqrt(2 * Math.PI)) / Math.E, 12);
  });

  it.each([
    [
      [
        [1, 2],
        [2, 1],
      ],
    ],
    [
      [
        [1, 1],
        [1, 1],
      ],
    ],
    [
      [
        [-1, 0],
        [0, -1],
      ],
    ],
    [
      [
        [1, 0.1],
        [0, 1],
      ],
    ],
  ])('refuses the covariance %j', async (covariance) => {
    const solve = runSolver(solver, blob({ covariance }));
    await expect(solve).rejects.toThrow(Refusal);
    await expect(solve).rejects.toThrow(/positive definite/);
  });

  it('names a list of the wrong length', async () => {
    await expect(runSolver(solver, blob({ gradient: [[0, 2], [0]] }))).rejects.toThrow(
      /gradient\[1\]: needs 2/,
    );
    await expect(runSolver(solver, blob({ centre: [0] }))).rejects.toThrow(/centre: needs 2/);
  });

  it('reports a blow-up', async () => {
    await expect(
      runSolver(
        solver,
        blob({
          gradient: [
            ['1/t', 0],
            [0, 0],
          ],
        }),
      ),
    ).rejects.toThrow(/no longer finite/);
  });
});
