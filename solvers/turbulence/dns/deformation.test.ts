import { expect, it } from 'vitest';
import {
  absorbStretching,
  FRAME,
  logGrowths,
  logStretches,
  RECORD,
  startDeformation,
} from './deformation.js';

it('follows a stretching far beyond the range of a double', () => {
  // A symmetric step with the eigenvalues 3, 1 and 1/4, so its powers have their powers as singular values.
  const step = [2, 1, 0, 1, 2, 0, 0, 0, 0.25];
  const record = new Float64Array(RECORD);
  startDeformation(record, 0);
  for (let count = 0; count < 2000; count++) {
    const frame = record.slice(FRAME, FRAME + 9);
    const entry = (row, column) =>
      [0, 1, 2].reduce((sum, k) => sum + step[3 * row + k] * frame[3 * k + column], 0);
    record.set(
      frame.map((_, at) => entry(Math.floor(at / 3), at % 3)),
      FRAME,
    );
    absorbStretching(record, 0);
  }
  [3, 1, 0.25].forEach((eigenvalue, rank) => {
    expect(logStretches(record, 0)[rank] / 2000).toBeCloseTo(Math.log(eigenvalue), 12);
    expect(logGrowths(record, 0)[rank] / 2000).toBeCloseTo(Math.log(eigenvalue), 3);
  });
});
