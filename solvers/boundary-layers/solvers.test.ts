import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal, runSolver } from '../contract/index.js';
import asymptote from './channel-asymptote/index.js';
import march from './channel-march/index.js';
import modes from './graetz-modes/index.js';
import shooting from './graetz-shooting/index.js';

const at = (...x) => ({ ask: { sherwood: { x } } });
const channel = (keys = {}) => ({ kind: 'open-channel', height: 1, ...at(0.1), ...keys });
const mixed = { lateralMixing: 'perfect' };
const probe = { ask: { probe: { x: [0.1], y: [0.1], z: [0] } } };

test.each([
  [march, { ask: { modes: { n: [1] } } }, {}, /does not give the table "modes"/],
  [march, { velocity: 'y - 0.5' }, {}, /must be positive/],
  [march, { velocity: 0 }, {}, /must be positive/],
  [march, { velocity: 'sqrt(y - 2)' }, {}, /finite/],
  [march, {}, { resolution: 100000 }, /memory/],
  [march, at(1e-300), {}, /too close to the inlet/],
  [march, mixed, { stretch: 60 }, /round-off swamps the flux.*lower stretch/],
  [modes, at(1e-9), { resolution: 32, modes: 10 }, /raise modes/],
  [modes, { ask: { modes: { n: [30] } } }, { resolution: 32, modes: 10 }, /mode 30/],
  [shooting, {}, {}, /needs lateralMixing "perfect"/],
  [shooting, { ...mixed, ...at(1e-9) }, {}, /limit is 5000; use channel-march/],
  [shooting, mixed, { modes: 5001 }, /limit is 5000/],
  [shooting, { ...mixed, ...at(1e-3) }, { modes: 3 }, /raise modes, or set tail/],
  [asymptote, { ask: { profile: { x: [1], y: [0] } } }, {}, /does not give the table/],
  [asymptote, { velocity: '1 + y' }, {}, /slips on the floor/],
  [asymptote, { velocity: 'y^2' }, {}, /no shear/],
  [asymptote, { velocity: 'sqrt(y)' }, {}, /unbounded shear/],
  [asymptote, {}, { correction: 'full' }, /needs lateralMixing "perfect"/],
  [asymptote, { ...mixed, ...probe }, { correction: 'full' }, /no probe/],
  [asymptote, {}, { regime: 'saturated', correction: 'curvature' }, /only the leveque and thick/],
  [asymptote, { velocity: 'y' }, { regime: 'thick' }, /only the velocity "stokes"/],
  [asymptote, { angle: 0.1 }, { regime: 'confined' }, /rectangular/],
  [asymptote, { angle: 0.1 }, { regime: 'pade' }, /rectangular/],
  [asymptote, probe, { regime: 'pade' }, /no probe/],
])('a refusal names its reason (%#)', async (solver, keys, settings, reason) => {
  const error = await runSolver(solver, channel(keys), settings).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toMatch(reason);
});

test('an overflow is an error, not a table', async () => {
  await expect(
    runSolver(asymptote, channel({ height: 1e200, angle: 1 }), { regime: 'saturated' }),
  ).rejects.toThrow(/floating-point/);
});

describe.each([march, modes, shooting])('$name', (solver) => {
  const solve = (ask, context) => runSolver(solver, channel({ ...mixed, ask }), { resolution: 32 }, context);

  test('answers in the asked order, with repeats and the inlet', async () => {
    const { c } = (await solve({ probe: { x: [1, 0, 0.1, 1], y: [0, 0.5], z: [0] } })).probe;
    expect([c[0], c[2], c[3], c[7]]).toEqual([1, 1, 0, c[1]]);
    expect(c[1]).toBeGreaterThan(c[5]);
  });

  test.each([1e-200, 1e200])('gives the same answer for a velocity scaled by %d', async (scale) => {
    const mean = async (factor) => {
      const problem = channel({ ...mixed, velocity: `${factor}*y`, ...at(0.01 * factor) });
      return (await runSolver(solver, problem, { resolution: 32 })).sherwood.mean[0];
    };
    // The march's steps fall differently, which is worth 10⁻⁴.
    expect(await mean(scale)).toBeCloseTo(await mean(1), 2);
  });

  test('reports rising progress', async () => {
    const seen = [];
    await solve(at(0.01).ask, { progress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect(seen.at(-1)).toBeGreaterThan(0.8);
    expect(seen.at(-1)).toBeLessThanOrEqual(1);
  });
});

test('graetz-modes and channel-march agree on one grid', async () => {
  const channels = fc.record({
    height: fc.integer({ min: 1, max: 200 }).map((tenths) => tenths / 10),
    angle: fc.integer({ min: 0, max: 16 }).map((part) => (part * Math.PI) / 32),
    lateralMixing: fc.constantFrom('diffusive', 'perfect', 'none'),
  });
  const agree = async (keys) => {
    const problem = channel({ ...keys, ...at(1e-4, 3e-3, 0.1, 3, 1e3) });
    const grid = { resolution: 32, lateralCells: 8 };
    const marched = (await runSolver(march, problem, grid)).sherwood.mean;
    const expanded = (await runSolver(modes, problem, { ...grid, modes: 256 })).sherwood.mean;
    marched.forEach((mean, row) => expect(Math.abs(mean / expanded[row] - 1)).toBeLessThan(2e-3));
  };
  await fc.assert(fc.asyncProperty(channels, agree), { seed: 1, numRuns: 5 });
});
