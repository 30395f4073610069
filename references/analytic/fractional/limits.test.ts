import erfc from '@stdlib/math-base-special-erfc';
import erfcx from '@stdlib/math-base-special-erfcx';
import gamma from '@stdlib/math-base-special-gamma';
import { expect, test } from 'vitest';
import { kinds } from '../../../solvers/contract/kinds/registry.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';
import { limits } from '../registry.js';
import { storedRowsIn } from '../testing/stored-rows.js';
import { mittagLeffler } from './hankel.js';

const line = { kind: 'transport', order: 0.6, ask: { moments: { t: [1] } } };
const channel = {
  kind: 'viscoelastic-channel',
  reynolds: 50,
  viscosityRatio: 0.3,
  ask: { field: { t: [1] } },
};
const PROBLEMS = {
  'fractional-mode': {
    ...line,
    order: 0.7,
    domain: { x: [0, 1], y: [0, 1] },
    velocity: [-1, 0],
    diffusivity: 0.02,
    reaction: '-0.3*c',
    initial: '2 + cos(2*pi*x + 0.4)*cos(pi*y)',
    boundaries: { x: 'periodic', y: [{ gradient: 0 }, 'outflow'] },
  },
  'fractional-half-space': {
    ...line,
    domain: { x: [0, 12] },
    diffusivity: 0.5,
    initial: 1,
    boundaries: { x: [{ value: 3 }, { gradient: 0 }] },
  },
  'fractional-pulse': {
    ...line,
    domain: { x: [-6, 8] },
    diffusivity: 0.1,
    initial: '3*exp(-2*(x-1)^2)',
    boundaries: { x: 'periodic' },
  },
  'stress-start-up': { ...channel, order: 0.5, weissenberg: 2, conformation: 'rest' },
  'elastic-shear-wave': {
    ...channel,
    order: 2 / 3,
    weissenberg: 0.5,
    perturbation: '0.05*(1-cos(4*pi*y))/(4*pi)',
  },
};

async function truthOf(name, changes = {}, parameters = {}) {
  const problem = { ...PROBLEMS[name], ...changes };
  return (await limits.load(name)).apply((await kinds.load(problem.kind)).read(problem), parameters);
}

const storedRows = storedRowsIn(import.meta.dirname, 6);

test('the Mittag-Leffler function agrees with its stored table', async () => {
  for (const row of await storedRows('fractional-relaxation')) {
    const [re, im] = mittagLeffler(row.order, row.beta, [row.rateRe, row.rateIm]);
    const error = Math.hypot(re - row.re, im - row.im) / Math.max(1, Math.hypot(row.re, row.im));
    expect(error, JSON.stringify(row)).toBeLessThan(1e-13);
  }
});

test.each([0, 0.1, 1, 7, 1e4])('E½(−x) = exp(x²)·erfc(x) at x = %d', (x) => {
  expect(mittagLeffler(0.5, 1, [-x, 0])[0] / erfcx(x)).toBeCloseTo(1, 12);
});

test.each(Object.keys(PROBLEMS))('%s agrees with its stored table', async (name) => {
  const shared = await truthOf(name);
  for (const { viscosityRatio, t, x, y, ...columns } of await storedRows(name)) {
    const truth = viscosityRatio === undefined ? shared : await truthOf(name, { viscosityRatio });
    const got = truth.probe({ t, x, y }, 0);
    for (const [column, value] of Object.entries(columns))
      expect(Math.abs(got[column] - value), `${column} at ${[t, x, y]}`).toBeLessThan(1e-12);
  }
});

test('the half-space is erfc at order 1', async () => {
  const { probe } = await truthOf('fractional-half-space', { order: 1 });
  for (const x of [0.3, 2, 5]) expect(probe({ t: 0.5, x }, 0).c).toBeCloseTo(1 + 2 * erfc(x), 12);
});

test('the pulse gains the variance 2Dt^α/Γ(1+α)', async () => {
  const { probe } = await truthOf('fractional-pulse');
  const moment = (power) =>
    integrate((x) => (x - 1) ** power * probe({ t: 0.5, x }, 0).c, gaussRule(16, -6, 8, 14));
  expect(moment(2) / moment(0)).toBeCloseTo(0.25 + (0.2 * 0.5 ** 0.6) / gamma(1.6), 8);
});

test('the shear wave is continuous where its eigenvalues coincide', async () => {
  const critical = (4 * Math.PI) ** 2 / 2;
  const stress = async (reynolds) =>
    (await truthOf('elastic-shear-wave', { viscosityRatio: 1, reynolds })).probe({ t: 1, y: 0 }, 0).cxy;
  expect(await stress(critical)).toBeCloseTo(
    ((await stress(critical * 1.0001)) + (await stress(critical / 1.0001))) / 2,
    9,
  );
});

test.each([
  ['fractional-mode', { initial: 'cos(2*pi*x) + cos(4*pi*x)' }, 'product of sinusoids'],
  ['fractional-mode', { initial: 'step(x - 0.5)' }, 'product of sinusoids'],
  ['fractional-mode', { initial: 'cos(3*x)' }, 'whole number of waves'],
  ['fractional-mode', { initial: 'sin(pi*y)' }, 'sides along y'],
  [
    'fractional-mode',
    { initial: '2 + sin(pi*y)', boundaries: { x: 'periodic', y: [{ value: 2 }, { value: 2 }] } },
    'sides along y',
  ],
  ['fractional-mode', { velocity: [0, 1] }, 'one periodic axis'],
  ['fractional-mode', { source: 1 }, 'no source'],
  ['fractional-half-space', { domain: { x: [0, 2] } }, 'far away'],
  ['fractional-half-space', { initial: 'x' }, 'uniform'],
  ['fractional-pulse', { diffusivity: 2 }, 'far away'],
  ['fractional-pulse', { initial: 'exp(-x^4)' }, 'Gaussian'],
  ['stress-start-up', { conformation: 'steady' }, '"rest"'],
  ['elastic-shear-wave', { perturbation: 'y^2*(1-y)^2' }, 'perturbation'],
])('%s rejects %j', async (name, changes, reason) => {
  await expect(truthOf(name, changes)).rejects.toThrow(reason);
});
