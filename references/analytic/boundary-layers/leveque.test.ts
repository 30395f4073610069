import { expect, test } from 'vitest';
import leveque from './leveque.js';
import { channel, expectClose, storedRows } from './testing/stored.js';

test('matches the stored table', async () => {
  const truth = leveque.apply(channel({ velocity: '2.5*y' }));
  for (const row of await storedRows('leveque')) {
    const sherwood = truth.sherwood(row, 0);
    for (const column of ['local', 'mean', 'thickness']) expectClose(sherwood[column], row[column], 1e-13);
    expectClose(truth.probe({ ...row, z: 0.2 }, 0).c, row.c, 1e-11, 1e-300);
    expectClose(truth.profile(row, 0).c, row.c, 1e-11, 1e-300);
  }
});

test('averages the cube root over slices, but the shear itself under perfect mixing', () => {
  const local = (lateralMixing) =>
    leveque.apply(channel({ velocity: 'y*(1+2*z)^3', lateralMixing })).sherwood({ x: 1 }, 0).local;
  expectClose(local('none'), 0.5383660549214 * 1.5, 1e-12);
  expectClose(local('perfect'), 0.5383660549214 * Math.cbrt(3.75), 1e-12);
});

test.each([
  [{}, /not Stokes flow/],
  [{ velocity: 'y', angle: 0.1 }, /rectangular/],
  [{ velocity: 'y + 1e-6*y^2' }, /proportional to y/],
  [{ velocity: 1 }, /proportional to y/],
  [{ velocity: '-y' }, /positive shear/],
  [{ velocity: 'y*(1-z^2)' }, /free of z/],
  [{ velocity: '1e-3*y' }, /not reached the lid/],
])('does not describe %j', (keys, reason) => {
  expect(() => leveque.apply(channel(keys))).toThrow(reason);
});
