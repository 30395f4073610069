import { describe, expect, it } from 'vitest';
import { InputError, Refusal, runSolver } from '../contract/index.js';
import diffuselet from './diffuselet.js';
import strip from './diffusive-strip.js';
import lognormal from './lognormal-stretching.js';

const sine = (phases, amplitude = 0.5) => ({ sine: { amplitude, phases } });
const sheet = (changes = {}) => ({
  kind: 'scalar-sheet',
  flow: sine([[1, 2]]),
  diffusivity: 1e-5,
  thickness: 0.01,
  edges: [[1, 0.3]],
  ask: { statistics: { t: [2] } },
  ...changes,
});
const random = (changes = {}) => sheet({ flow: sine('random'), scattered: true, ...changes });

describe('solvers of scalar sheets', () => {
  it('draws the same random flow whichever times are asked', async () => {
    const [once, often] = await Promise.all(
      [[2], [2, 0.3, 0.5, 1.1, 0]].map((t) =>
        runSolver(diffuselet, random({ ask: { statistics: { t } } }), { particles: 100 }),
      ),
    );
    for (const column of ['logMean', 'square'])
      expect(often.statistics[column][0]).toBeCloseTo(once.statistics[column][0], 12);
  });

  it.each([diffuselet, strip])(
    '$name reads a sine flow written with switches as the exact one',
    async (solver) => {
      const velocity = [
        '0.5*sin(2*pi*y + 2)*step(mod(t, 1) - 0.5)',
        '0.5*sin(2*pi*x + 1)*(1 - step(mod(t, 1) - 0.5))',
      ];
      const ask = { elements: { t: [2] } };
      const exact = await runSolver(solver, sheet({ ask }), { resolution: 5 });
      const stepped = await runSolver(solver, sheet({ ask, flow: { velocity } }), {
        resolution: 5,
        dt: 0.25,
      });
      for (const [column, values] of Object.entries(exact.elements))
        values.forEach((value, row) => expect(stepped.elements[column][row], column).toBeCloseTo(value, 9));
    },
  );

  it('scatters pieces in a flow written as expressions', async () => {
    const velocity = [
      '0.5*sin(2*pi*z + 3)*step(t - 2/3)',
      '0.5*sin(2*pi*x + 1)*(1 - step(t - 1/3))',
      '0.5*sin(2*pi*y + 2)*step(t - 1/3)*(1 - step(t - 2/3))',
    ];
    const keys = {
      scattered: true,
      edges: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      ask: { statistics: { t: [1] } },
    };
    const exact = await runSolver(diffuselet, sheet({ ...keys, flow: sine([[1, 2, 3]]) }), { resolution: 3 });
    const stepped = await runSolver(diffuselet, sheet({ ...keys, flow: { velocity } }), {
      resolution: 3,
      dt: 1 / 3,
    });
    for (const [column, [value]] of Object.entries(exact.statistics))
      expect(stepped.statistics[column][0], column).toBeCloseTo(value, 10);
  });

  it.each([diffuselet, strip])(
    '$name lists pieces at the midpoints, the first edge slowest',
    async (solver) => {
      const problem = sheet({
        flow: { velocity: [0, 0, 1] },
        origin: [1, 0, 0],
        edges: [
          [4, 0, 0],
          [0, 8, 0],
        ],
        ask: { elements: { t: [2] } },
      });
      const { x, y, z } = (await runSolver(solver, problem, { resolution: 2, dt: 1 })).elements;
      expect([[...x], [...y]]).toEqual([
        [2, 2, 4, 4],
        [2, 6, 2, 6],
      ]);
      expect(z[3]).toBeCloseTo(2, 13);
    },
  );

  it.each([
    [diffuselet, sheet({ flow: sine('random') }), /ensemble/],
    [diffuselet, random({ ask: { spectrum: { t: [1], k: [1] } } }), /"spectrum" needs one sheet/],
    [diffuselet, sheet({ flow: { velocity: ['x', 0] } }), /divergence is 1/],
    [diffuselet, sheet({ ask: { statistics: { t: [1e9] } } }), /periods/],
    [strip, sheet({ flow: { velocity: ['x', 0] } }), /divergence is 1/],
    [strip, random(), /scattered/],
    [lognormal, sheet(), /scattered/],
    [lognormal, random({ flow: { velocity: ['y', 0] } }), /lyapunov/],
  ])('refuses with the reason (%#)', async (solver, problem, reason) => {
    const solve = runSolver(solver, problem);
    await expect(solve).rejects.toThrow(Refusal);
    await expect(solve).rejects.toThrow(reason);
  });

  it('refuses more pieces than fit', () =>
    expect(runSolver(diffuselet, random(), { particles: 1e10 })).rejects.toThrow(/memory/));

  it.each([
    [{ edges: [[0, 0]] }, /edges: span nothing/],
    [{ edges: [[1, 0, 0]] }, /edges\[0\]: needs 2/],
    [{ origin: [0] }, /origin: needs 2/],
    [{ flow: sine([[1, 2, 3]]) }, /phases\[0\]: needs 2/],
    [{ flow: { velocity: ['z', 0] } }, /velocity\[0\]/],
    [{ ask: { pdf: { t: [1], c: [0.5, 0] } } }, /c\[1\]: must be positive/],
  ])('rejects %j', async (changes, reason) => {
    const solve = runSolver(diffuselet, sheet(changes));
    await expect(solve).rejects.toThrow(InputError);
    await expect(solve).rejects.toThrow(reason);
  });

  it.each([
    [diffuselet, sheet({ flow: { velocity: ['sqrt(y - 1)', 0] } })],
    [strip, sheet({ flow: { velocity: ['sqrt(y - 1)', 0] } })],
    [diffuselet, random({ flow: sine('random', 30), ask: { statistics: { t: [60] } } })],
    [diffuselet, random({ flow: sine('random', 30), diffusivity: 0, ask: { statistics: { t: [60] } } })],
  ])('reports a blow-up (%#)', (solver, problem) =>
    expect(runSolver(solver, problem, solver === strip ? {} : { particles: 5 })).rejects.toThrow(
      /blew up|double precision/,
    ),
  );
});
