import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rowAt, rowCount } from '../../../solvers/contract/index.js';
import cloudFilament from '../../../solvers/contract/kinds/cloud-filament.js';
import scalarSheet from '../../../solvers/contract/kinds/scalar-sheet.js';
import { readStoredTable } from '../../tables/store.js';
import dSquaredLaw from './d-squared-law.js';
import firstLeg from './first-leg.js';
import stillAir from './still-air.js';
import stretchedSheet from './stretched-sheet.js';

/** `truth` is handed the first column of each stored row, and must give the others. */
async function expectStored(name, truth, rtol) {
  const { columns } = await readStoredTable(join(import.meta.dirname, `${name}.arrow`));
  expect(rowCount(columns)).toBeGreaterThan(1);
  for (let row = 0; row < rowCount(columns); row++) {
    const [[, key], ...values] = Object.entries(rowAt(columns, row));
    const got = truth(key);
    for (const [column, value] of values)
      expect(Math.abs(got[column] / value - 1), column).toBeLessThan(rtol);
  }
}

const sheet = (keys) =>
  scalarSheet.read({
    kind: 'scalar-sheet',
    diffusivity: 1e-4,
    thickness: 0.02,
    edges: [[1, 0]],
    ask: { statistics: { t: [0.3] } },
    ...keys,
  });
const cloud = (keys = {}) =>
  cloudFilament.read({
    kind: 'cloud-filament',
    length: 0.256,
    thickness: 0.005,
    diffusivity: 2.52e-5,
    carrier: { velocity: [0, 0, 0] },
    droplets: { growth: 1.2e-10, coupling: 0 },
    ask: { scalar: { t: [0.5, 2] } },
    ...keys,
  });
const sine = (amplitude) => ({ flow: { sine: { amplitude, phases: 'random' } }, scattered: true });
const cloudRow = (truth) => (t) => ({ ...truth.scalar({ t }, 0), ...truth.droplets({ t }, 0) });

describe('limits of sheets and clouds', () => {
  it('stretched-sheet matches 25-digit values', async () => {
    const velocity = ['0.5*x + y', '-0.3*x + 0.2*y + 0.7*z', '0.4*x - 0.7*z'];
    const truth = stretchedSheet.apply(
      sheet({
        flow: { velocity },
        edges: [
          [1, 0, -1],
          [1, 2, 0],
        ],
      }),
    );
    await expectStored('stretched-sheet', (t) => truth.elements({ t }, 0), 1e-13);
  });

  it('first-leg matches means taken from eigenvalues', async () => {
    const edges = {
      2: [[1, 0]],
      3: [
        [1, 0, 0],
        [0, 1, 0],
      ],
    };
    await expectStored(
      'first-leg',
      (d) => firstLeg.apply(sheet({ ...sine(2), edges: edges[d] })).statistics({ t: 0.3 }, 0),
      1e-10,
    );
  });

  it('still-air matches 25-digit values', () =>
    expectStored('still-air', cloudRow(stillAir.apply(cloud())), 1e-13));

  it('d-squared-law matches 25-digit values', () =>
    expectStored(
      'd-squared-law',
      cloudRow(dSquaredLaw.apply(cloud({ thickness: 0.1, diffusivity: 10 }))),
      1e-13,
    ));

  it.each([
    [stretchedSheet, sheet({ flow: { velocity: ['y*y', 0] } }), /linear/],
    [stretchedSheet, sheet({ flow: { velocity: ['y*t', 0] } }), /steady/],
    [stretchedSheet, sheet({ flow: { velocity: ['x', 0] } }), /divergence/],
    [stretchedSheet, sheet(sine(1)), /scattered/],
    [firstLeg, sheet({ ...sine(1), ask: { statistics: { t: [0.6] } } }), /first leg/],
    [firstLeg, sheet(sine(9)), /at most 1/],
    [stillAir, cloud({ carrier: { velocity: [1, 0, 0] } }), /velocity of zero/],
    [stillAir, cloud({ droplets: {} }), /feedback/],
    [stillAir, cloud({ length: 0.05 }), /widths/],
    [dSquaredLaw, cloud(), /well-mixed/],
  ])('a limit does not apply outside its conditions (%#)', (limit, problem, reason) => {
    expect(() => limit.apply(problem)).toThrow(reason);
  });
});
