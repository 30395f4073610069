import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runSolver } from '../../contract/index.js';
import boxTurbulence from '../../contract/kinds/box-turbulence.js';
import { march } from '../../numerics/march.js';
import { BoxFlow, sumSeries } from '../../turbulence/index.js';
import cloudDiffuselet from './diffuselet.js';
import cloudDns from './dns.js';

const TURBULENCE = {
  kind: 'box-turbulence',
  viscosity: 5e-5,
  velocity: { energy: 1e-3, peak: 2 },
  forcing: { power: 0.002 },
  spinUp: 0.05,
};
const cloud = (changes = {}) => ({
  kind: 'cloud-filament',
  length: 0.064,
  thickness: 0.01,
  diffusivity: 5e-5,
  carrier: { velocity: [0, 0, 0] },
  ask: { scalar: { t: [0.2] } },
  ...changes,
});
const SMALL = { resolution: 12, particles: 150 };

describe('solvers of cloud filaments', () => {
  it('carries the passive scalar of the box when the droplets give nothing back', async () => {
    const ask = { probe: { t: [0.1], x: [0.02, 0.035], y: [0.01], z: [0.05] } };
    const domain = { x: [0, 0.064], y: [0, 0.064], z: [0, 0.064] };
    const holds = fc.asyncProperty(fc.nat(1000), fc.constantFrom(1, 2), async (seed, refine) => {
      const settings = { resolution: 8, seed, refine, scheme: 'rk4', dealias: 'two-thirds' } as const;
      const ours = await runSolver(cloudDns, cloud({ carrier: TURBULENCE, droplets: { coupling: 0 }, ask }), {
        ...settings,
        particles: 5,
      });
      const flow = new BoxFlow(
        boxTurbulence.read({ ...TURBULENCE, domain, ask: { flow: { t: [0.1] } } }),
        settings,
        0.1,
      );
      flow.spinUp();
      const { grid, spectrum } = flow.addScalar(5e-5, 'exp(-(x - 0.032)^2/1e-4)');
      march([0.1], {
        largestStep: () => flow.largestStep(),
        advance: (time, step) => flow.advance(time, step),
        arrive() {},
      });
      sumSeries(grid, spectrum, ask.probe).forEach((c, row) => expect(ours.probe.c[row]).toBeCloseTo(c, 12));
    });
    await fc.assert(holds, { seed: 1, numRuns: 4 });
  });

  it('does not let a vanished droplet grow again in moist air', async () => {
    // A droplet beside the peak meets dry air between the coarse nodes, and moist air as the stream carries it over them.
    const problem = cloud({
      diffusivity: 0,
      thickness: 0.02,
      carrier: { velocity: [0.05, 0, 0] },
      droplets: { growth: 1e-6, coupling: 0 },
      ask: { droplets: { t: [0.02, 0.05, 0.1, 0.15, 0.2, 0.3] } },
    });
    const { alive } = (await runSolver(cloudDns, problem, { ...SMALL, dt: 0.005 })).droplets;
    expect(alive.at(-1)).toBeLessThan(1);
    expect([...alive]).toEqual([...alive].sort((a, b) => b - a));
  });

  it.each([
    [cloudDns, SMALL],
    [cloudDiffuselet, { resolution: 12, elements: 12 }],
  ])('gives tables that agree with each other (%#)', async (solver, settings) => {
    const t = [0.2];
    const ask = { droplets: { t }, tracks: { t }, positions: { t }, radii: { t, r: [1.999e-5] } };
    const { droplets, tracks, positions, radii } = await runSolver(
      solver,
      cloud({ carrier: TURBULENCE, droplets: { growth: 3e-11 }, ask }),
      settings,
    );
    const all = [...positions.radius];
    expect([...tracks.radius]).toEqual(all.slice(0, 100));
    expect(all.reduce((sum, radius) => sum + radius) / all.length / droplets.meanRadius[0]).toBeCloseTo(
      1,
      12,
    );
    expect(radii.below[0]).toBe(all.filter((radius) => radius <= 1.999e-5).length / all.length);
    expect([...positions.y].every((y) => y >= 0 && y < 0.064)).toBe(true);
  });

  it('counts the nodes above a level', async () => {
    const { pdf } = await runSolver(cloudDns, cloud({ ask: { pdf: { t: [0], c: [-1, 0.5, 0.9] } } }), SMALL);
    [1, 3 / 12, 1 / 12].forEach((share, row) => expect(pdf.above[row]).toBeCloseTo(share, 12));
  });

  it.each([
    [cloudDns, { carrier: { velocity: ['x', '-y', 0] } }, {}, /periodic/],
    [cloudDns, { carrier: { velocity: ['0.01*sin(2*pi*x/0.064)', 0, 0] } }, {}, /incompressible/],
    [cloudDns, { droplets: { density: 1e11 } }, { dt: 0.1 }, /saturate/],
    [cloudDns, {}, { particles: 1e10 }, /memory/],
    [cloudDns, { carrier: { velocity: [9, 0, 0] } }, { dt: 0.01 }, /blew up/],
    [cloudDns, { ask: { stretch: { t: [1] } } }, {}, /does not give/],
    [cloudDiffuselet, { carrier: { velocity: ['x', 0, 0] } }, {}, /incompressible/],
    [cloudDiffuselet, { carrier: { velocity: ['sqrt(y - 1)', 0, 0] } }, { dt: 0.1 }, /blew up/],
    [cloudDiffuselet, { ask: { pdf: { t: [1], c: [0] } } }, {}, /above 0/],
    [cloudDiffuselet, { carrier: {} }, {}, /carrier: needs a "velocity"/],
    [cloudDiffuselet, { carrier: { viscosity: 1 } }, {}, /carrier.viscosity: belongs/],
    [cloudDiffuselet, { carrier: { kind: 'box-turbulence' } }, {}, /carrier.*viscosity/],
    [cloudDiffuselet, { carrier: { ...TURBULENCE, domain: { y: [0, 1] } } }, {}, /carrier.domain.y/],
  ])('says what it cannot take (%#)', (solver, changes, settings, reason) =>
    expect(runSolver(solver, cloud(changes), { resolution: 8, ...settings })).rejects.toThrow(reason),
  );
});
