import { expect, test } from 'vitest';
import { InputError, Refusal, runSolver } from '../contract/index.js';
import cascade from './cascade/index.js';
import giem from './giem/index.js';
import lamellar from './homogeneous/lamellar.js';
import flow from './jet/index.js';
import eulerian from './pdf/eulerian.js';
import lagrangian from './pdf/lagrangian.js';

const turbulence = {
  kind: 'scalar-variance',
  k: 1,
  epsilon: 1,
  viscosity: 0.01,
  schmidt: 1,
  ask: { history: { t: [5] } },
};
const mixing = { kind: 'homogeneous-mixing', ask: { moments: { t: [1] } } };
const slabs = { ...mixing, slabs: [1, 1], diffusivity: 0.1 };
const conditional = (t, x) => ({ ask: { conditional: { t: [t], x: [x] } } });
const jet = { kind: 'jet-reactor', ask: { wall: { x: [0.1] } } };
const layer = { kind: 'scalar-mixing-layer', ask: { axial: { x: [7] } } };

async function expectError(type, solver, problem, settings, reason) {
  const error = await runSolver(solver, problem, settings).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(reason);
}

test.each([
  [cascade, { ...turbulence, initialRates: [0, 0, 1, 0] }, {}, /e3 is absent/],
  [
    cascade,
    { ...turbulence, initialRates: [1, 0, 0, 0] },
    { timeScale: 'spectral-one-stage' },
    /no stage e1/,
  ],
  [cascade, { ...turbulence, viscosity: 1e-20 }, {}, /steps/],
  [giem, { ...mixing, ...conditional(1, 0.5) }, { mixing: 'iem' }, /two spikes/],
  [giem, { ...mixing, ...conditional(50, 0.5) }, {}, /nearly uniform/],
  [giem, { ...mixing, rates: [1e15, 0] }, {}, /chemistry substeps/],
  [lamellar, mixing, {}, /needs "slabs"/],
  [lamellar, { ...slabs, ...conditional(1, 0.5) }, {}, /does not give the table/],
  [lamellar, slabs, { resolution: 1e6 }, /cell updates/],
  [flow, { ...jet, jetVelocity: 100 }, {}, /backflow/],
  [flow, { ...jet, jetRadius: 0.004 }, {}, /room for the two wall cells/],
  [flow, { ...jet, jetRadius: 0.0025 }, { resolution: 5 }, /too few/],
  [eulerian, jet, {}, /does not give the table/],
  [eulerian, layer, { particles: 1e9 }, /memory/],
  [eulerian, layer, { turbulentSchmidt: 1e-9 }, /particle-substeps/],
  [lagrangian, layer, { particles: 2 }, /without particles/],
])('a refusal names its reason (%#)', (...request) => expectError(Refusal, ...request));

test.each([
  [giem, { ...slabs, slabs: [1, 1, 1] }, {}, /slabs: needs an even number/],
  [giem, { ...slabs, mean: 0.5 }, {}, /mean: follows from the slabs/],
  [giem, { ...mixing, slabs: [1, 1] }, {}, /diffusivity: is needed/],
  [giem, { ...mixing, diffusivity: 1 }, {}, /diffusivity: needs slabs/],
  [giem, { ...mixing, ...conditional(0, 0.5) }, {}, /t\[0\]: must be positive/],
  [giem, { ...mixing, ...conditional(1, 1) }, {}, /outside \(0, 1\)/],
  [giem, mixing, { resolution: 7 }, /resolution/],
  [flow, { ...jet, length: 0.05 }, {}, /outside \[0, 0.05\]/],
  [flow, { ...jet, lip: 0.005 }, {}, /must fit inside/],
  [flow, jet, { resolution: 12 }, /resolution/],
  [eulerian, { ...jet, ask: { axial: { x: [0] } } }, { resolution: 12 }, /multiple of 5/],
  [eulerian, layer, { resolution: 15 }, /must be even/],
  [eulerian, layer, { courant: 0.6 }, /courant/],
])('bad input is named (%#)', (...request) => expectError(InputError, ...request));

test('a cascade that destroys its variance in a finite time is an error', () =>
  expectError(
    Error,
    cascade,
    { ...turbulence, schmidt: 0.1, initialRates: [0, 0, 0, 1] },
    {},
    /bl[eo]ws? up/,
  ));
