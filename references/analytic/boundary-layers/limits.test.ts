import { expect, test } from 'vitest';
import farWedge from './far-wedge.js';
import graetz from './graetz.js';
import twoTerm from './leveque-two-term.js';
import tallRectangle from './tall-rectangle.js';
import { channel, expectClose, storedRows } from './testing/stored.js';
import thickLayer from './thick-layer.js';

function expectRow(got, stored, columns, rtol) {
  for (const column of columns) expectClose(got[column], stored[column], rtol);
}

test('graetz matches the stored Bessel and Kummer series', async () => {
  for (const row of await storedRows('graetz')) {
    const velocity = `${row.slip} + ${row.shear}*y + (${row.bend})*y^2`;
    const ask = { modes: { n: [row.n] }, sherwood: { x: [row.x] } };
    const truth = graetz.apply(channel({ velocity, ask }));
    expectRow(truth.modes(row, 0), row, ['eigenvalue', 'weight'], 1e-12);
    expectRow(truth.sherwood(row, 0), row, ['local', 'mean'], 1e-12);
    expectClose(truth.probe(row, 0).c, row.c, 0, 1e-12);
  }
});

test('graetz meets Lévêque near the inlet, so no mode of a hundred is missed', () => {
  const { local } = graetz.apply(channel({ velocity: '2*y', height: 3 }, 0.01)).sherwood({ x: 0.01 }, 0);
  expectClose(local, 0.5383660549214 * Math.cbrt(200), 1e-11);
});

test('far-wedge matches the stored inverse transform', async () => {
  const truth = farWedge.apply(channel({ height: 1e6, angle: 0.1, velocity: '(1+0.1*y)^2' }));
  for (const row of await storedRows('far-wedge'))
    expectRow(truth.sherwood(row, 0), row, ['local', 'mean'], 1e-12);
});

test('leveque-two-term matches the stored values for Stokes flow', async () => {
  for (const row of await storedRows('leveque-two-term')) {
    const problem = channel({ height: row.height, angle: row.angle, lateralMixing: 'perfect' }, row.x);
    expectRow(twoTerm.apply(problem).sherwood(row, 0), row, ['local', 'mean'], 1e-10);
  }
});

test('tall-rectangle matches the stored Clausen sums', async () => {
  const truth = tallRectangle.apply(channel({ height: 8 }));
  for (const row of await storedRows('tall-rectangle')) {
    expectClose(truth.shear(row, 0).shear, row.shear, 1e-13, 1e-15);
    expectRow(truth.summary({}, 0), row, ['flowRate', 'meanShear', 'meanCbrtShear'], 1e-12);
  }
});

test('thick-layer matches the stored values', async () => {
  const truth = thickLayer.apply(channel({ height: 1000, angle: 1e-4 }, 100));
  for (const row of await storedRows('thick-layer'))
    expectRow(truth.sherwood(row, 0), row, ['local', 'mean'], 1e-14);
});

test.each([
  [graetz, { velocity: 'y^3' }, 1, /at most quadratic/],
  [graetz, { velocity: 'y*(1-z^2)' }, 1, /free of z/],
  [graetz, { velocity: '(y-0.4)^2-0.01' }, 1, /positive velocity/],
  [graetz, { velocity: 'y', angle: 0.1 }, 1, /rectangular/],
  [graetz, { velocity: 'y' }, 1e-7, /at most 200 modes/],
  [twoTerm, {}, 1e-8, /corners/],
  [twoTerm, { velocity: '1+y' }, 1e-8, /no slip/],
  [twoTerm, { velocity: 'y' }, 0.01, /thin layer/],
  [tallRectangle, {}, 1, /at least 5/],
  [tallRectangle, { height: 9, angle: 0.1 }, 1, /rectangular/],
  [thickLayer, { height: 100 }, 1, /x ≥ 10/],
  [thickLayer, { height: 10 }, 100, /lid/],
  [thickLayer, { height: 100, angle: 0.1 }, 100, /barely widens/],
  [thickLayer, { height: 100, lateralMixing: 'none' }, 100, /lateral mixing/],
  [farWedge, { angle: 0.1, velocity: '1+0.2*y' }, 1e-4, /the velocity/],
  [farWedge, { angle: 0.1, velocity: '(1+0.1*y)^2' }, 1, /lid/],
])('a limit names the condition that a problem breaks (%#)', (limit, keys, x, reason) => {
  expect(() => limit.apply(channel(keys, x))).toThrow(reason);
});
