import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { rowAt, rowCount } from '../../../solvers/contract/index.js';
import { kinds } from '../../../solvers/contract/kinds/registry.js';
import { readStoredTable } from '../../tables/store.js';
import { limits } from '../registry.js';

const mixing = (keys) => ({ kind: 'homogeneous-mixing', ask: { moments: { t: [1] } }, ...keys });
const layer = (keys = {}) => ({ kind: 'scalar-mixing-layer', ask: { axial: { x: [6.72] } }, ...keys });
const cascade = (keys) => ({
  kind: 'scalar-variance',
  k: 1,
  epsilon: 1,
  ask: { history: { t: [40] } },
  ...keys,
});
const slabs = mixing({ slabs: [1, 0.5, 0.25, 2.25], diffusivity: 0.1 });
const cases = '../../cases/micromixing';

async function truthOf(name, problem, parameters = {}) {
  return (await limits.load(name)).apply((await kinds.load(problem.kind)).read(problem), parameters);
}

test.each([
  ['beta-mixing', mixing({ mean: 0.9 }), 'moments', 'beta-mixing', 1e-13],
  [
    'beta-mixing',
    mixing({ mean: 0.9 }),
    'conditional',
    `${cases}/bmc-conditional-fig1-3.conditional`,
    1e-8,
    'pdf',
  ],
  ['mapping-closure', mixing({ mean: 0.9 }), 'moments', 'mapping-closure', 1e-10],
  ['slab-diffusion', slabs, 'moments', 'slab-diffusion', 1e-11],
  ['iem-mixing', slabs, 'moments', 'slab-diffusion', 1e-12, 'variance'],
  ['layer-self-similar', layer(), 'profile', 'layer-self-similar', 1e-6],
  ['layer-dispersion', layer(), 'profile', 'layer-self-similar', 1e-8, 'mean'],
  [
    'layer-dispersion',
    layer(),
    'profile',
    `${cases}/layer-langevin-dispersion.profile`,
    1e-4,
    'mean',
    { model: 'langevin' },
  ],
  [
    'layer-exchange-moments',
    layer(),
    'profile',
    'layer-exchange-moments',
    1e-9,
    undefined,
    { resolution: 16, courant: 0.1 },
  ],
  [
    'cascade-equilibrium',
    cascade({ viscosity: 0.0054, schmidt: 450, production: 1 }),
    'history',
    `${cases}/cascade-steady-sc450.history`,
    1e-8,
  ],
  [
    'jet-dilution',
    { kind: 'jet-reactor', ask: { axial: { x: [0] } } },
    'axial',
    `${cases}/jet-velocity-pdf-absorbance.axial`,
    4e-4,
    'mixedMean',
  ],
])('%s matches its stored table (%#)', async (name, problem, table, file, rtol, only?, parameters?) => {
  const truth = await truthOf(name, problem, parameters);
  const { columns } = await readStoredTable(fileURLToPath(new URL(`${file}.arrow`, import.meta.url)));
  const compared = only ? [only] : Object.keys(columns).filter((column) => !['t', 'x', 'y'].includes(column));
  expect(compared.length * rowCount(columns)).toBeGreaterThan(1);
  for (let index = 0; index < rowCount(columns); index++) {
    const stored = rowAt(columns, index);
    const got = truth[table](stored, index);
    for (const column of compared)
      expect(Math.abs(got[column] / stored[column] - 1), column).toBeLessThan(rtol);
  }
});

test('the deterministic twin converges to the self-similar layer', async () => {
  const point = { x: 6.72, y: 0.2 };
  const exact = (await truthOf('layer-self-similar', layer())).profile(point, 0).rms;
  const errorAt = async (resolution) =>
    Math.abs(
      (await truthOf('layer-exchange-moments', layer(), { resolution })).profile(point, 0).rms - exact,
    );
  expect(Math.log2((await errorAt(40)) / (await errorAt(80)))).toBeGreaterThan(0.85);
});

test.each([
  ['slab-diffusion', mixing({}), /slabs/],
  ['layer-self-similar', layer({ width: 3 }), /width above 8 spreads/],
  ['layer-dispersion', layer({ ask: { axial: { x: [0] } } }), /x > 0/],
  ['cascade-equilibrium', cascade({ viscosity: 0.01, schmidt: 1 }), /production, or an initial rate/],
])('%s states the condition that a problem breaks', (name, problem, why) =>
  expect(truthOf(name, problem)).rejects.toThrow(why),
);
