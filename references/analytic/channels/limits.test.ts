import { expect, test } from 'vitest';
import { kinds } from '../../../solvers/contract/kinds/registry.js';
import { limits } from '../registry.js';
import { storedRowsIn } from '../testing/stored-rows.js';

const storedRows = storedRowsIn(import.meta.dirname);

async function truthOf(name, keys) {
  const limit = await limits.load(name);
  const kind = await kinds.load(limit.kinds[0]);
  const ask = kind.name === 'channel-reaction' ? { totals: { t: [1] } } : { summary: {} };
  return limit.apply(kind.read({ kind: kind.name, ask, ...keys }));
}

function expectColumns(got, stored, columns, tolerance) {
  for (const column of columns.split(' ')) {
    const message = `${column} at ${JSON.stringify(stored)}`;
    expect(Math.abs(got[column] - stored[column]), message).toBeLessThan(
      tolerance * (1 + Math.abs(stored[column])),
    );
  }
}

const absorbing = ({ pipe, inverseDamkohler }) => ({
  geometry: pipe ? 'pipe' : 'plates',
  damkohler: inverseDamkohler === 0 ? 'infinite' : 1 / inverseDamkohler,
});

test('absorbing-equilibrium matches quadrature of the slowest mode', async () => {
  for (const row of await storedRows('absorbing-equilibrium')) {
    const truth = await truthOf('absorbing-equilibrium', absorbing(row));
    expectColumns(
      { ...truth.summary(row, 0), ...truth.equilibrium(row, 0) },
      row,
      'mu vT vTF vP pT pTF',
      1e-14 * (1 + row.inverseDamkohler ** 2),
    );
  }
});

test('damkohler-expansion errs only at second order', async () => {
  for (const row of await storedRows('absorbing-equilibrium')) {
    const small = Math.min(row.inverseDamkohler, 1 / row.inverseDamkohler);
    if (small > 0.1) continue;
    const truth = await truthOf('damkohler-expansion', absorbing(row));
    const got = { ...truth.summary(row, 0), ...truth.equilibrium(row, 0) };
    expectColumns(got, row, 'mu vT vTF vP pT pTF', 0.5 * small ** 2 + 1e-14);
  }
});

test('taylor-aris matches the stored series', async () => {
  for (const row of await storedRows('taylor-aris')) {
    const keys = { geometry: row.pipe ? 'pipe' : 'plates', damkohler: 0, peclet: 10, injection: 'uniform' };
    const truth = await truthOf('taylor-aris', keys);
    const got = { ...truth.summary(row, 0), ...truth.plume(row, 0), ...truth.equilibrium(row, 0) };
    expectColumns(got, row, 'eta variance offset', 1e-12);
  }
});

test('poiseuille matches the singular values of simple shear', async () => {
  const truth = await truthOf('poiseuille', { aperture: 2 });
  for (const row of await storedRows('poiseuille'))
    expectColumns(truth.stretching(row, 0), row, 'age stretch', 1e-13);
});

test('lubrication and wavy-wall match their stored closed forms', async () => {
  for (const row of await storedRows('wall-resistance')) {
    const wave = `${row.amplitude}*cos(2*pi*x/${row.length})`;
    const resistance = async (name, walls) =>
      (await truthOf(name, { length: row.length, reynolds: 0, ...walls })).summary(row, 0).resistance;
    const got = {
      lubrication: await resistance('lubrication', { aperture: `1 + ${wave}` }),
      bulging: await resistance('wavy-wall', { aperture: `1 + ${wave}` }),
      bending: await resistance('wavy-wall', { centre: `${wave}/2` }),
    };
    expectColumns(got, row, 'lubrication bulging bending', 1e-13);
  }
});

test('the fronts match the smaller of two diffusing strips', async () => {
  for (const row of await storedRows('fronts')) {
    const keys = { peclet: 10, stripWidth: 2, profile: row.sheared ? 'no-slip' : 'plug' };
    const truth = await truthOf(row.sheared ? 'taylor-front' : 'erfc-front', keys);
    expectColumns(
      { total: truth.totals(row, 0).product, ...truth.front(row, 0) },
      row,
      'total product',
      1e-12,
    );
  }
});

test('passive-strips matches a separate spectral solution', async () => {
  for (const { t, product, ...keys } of await storedRows('passive-strips'))
    expect(Math.abs((await truthOf('passive-strips', keys)).totals({ t }, 0).product - product)).toBeLessThan(
      2e-4,
    );
}, 30_000);

test('strip-drift starts at the centre of area and moves at flux over mean aperture', async () => {
  const truth = await truthOf('strip-drift', { length: 4, stripWidth: 4, aperture: '2 + sin(pi*x/2)' });
  expect(truth.totals({ t: 3 }, 0).mean).toBeCloseTo(-2 - 1 / Math.PI + 1.5, 12);
});

test.each([
  ['absorbing-equilibrium', { damkohler: 0 }, /damkohler ≥/],
  ['damkohler-expansion', { damkohler: 1 }, /≤ 0.1 or ≥ 10/],
  ['taylor-aris', {}, /reflecting walls/],
  ['poiseuille', { centre: 'sin(x)' }, /flat walls/],
  ['lubrication', { reynolds: 50 }, /reynolds ≤ 1/],
  ['wavy-wall', { reynolds: 0, centre: '0.3*cos(pi*x/50)' }, /small waves/],
  ['erfc-front', {}, /plug flow/],
  ['taylor-front', { rate: 1 }, /infinite rate/],
  ['passive-strips', {}, /peclet ≤ 300/],
  ['strip-drift', { aperture: 2 }, /stripWidth equal to length/],
])('%s declines a problem that it does not describe', async (name, keys, reason) => {
  await expect(truthOf(name, keys)).rejects.toThrow(reason);
});
