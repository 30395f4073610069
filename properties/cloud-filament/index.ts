import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { largestDrift, largestMagnitude } from '../measures.js';
import { defineProperty } from '../property.js';

const LENGTH = 0.064;
const RADIUS = 2e-5;
const WAVENUMBER = `2*pi/${LENGTH}`;

const carriers = decimal(0.005, 0.04, 3).chain((speed) =>
  fc.constantFrom<object>(
    { kind: 'box-turbulence', viscosity: 5e-5, velocity: { energy: speed ** 2, peak: 2 } },
    { velocity: ['y', 'z', 'x'].map((axis) => `${speed}*exp(sin(${WAVENUMBER}*${axis} + t) - 1)`) },
    { velocity: [0, 0, 0] },
  ),
);

/** The fastest growth lets droplets vanish. */
const clouds = fc.record({
  carrier: carriers,
  thickness: decimal(0.005, 0.02, 3),
  diffusivity: logUniform(1e-5, 3e-4),
  maxSupersaturation: decimal(0.01, 0.2),
  droplets: fc.record({ density: logUniform(1e7, 2e8), growth: logUniform(3e-11, 3e-9) }),
});

const CUBE = { kind: 'cloud-filament', length: LENGTH };
const TIMES = [0, 0.2, 0.5];

export default [
  defineProperty({
    name: 'water',
    statement: 'Vapour and liquid water together are constant, also when droplets vanish.',
    tolerance: 1e-11,
    trials: 8,
    inputs: () => clouds,
    async measure(cloud, solve) {
      const { water } = (await solve({ ...CUBE, ...cloud, ask: { scalar: { t: TIMES } } })).scalar;
      return {
        deviation: largestDrift(water),
        what: 'the relative change of water',
      };
    },
  }),
  defineProperty({
    name: 'radius-bounds',
    statement:
      'A droplet shrinks no faster than in dry air, and grows no faster than in the moistest: −2Kt ≤ r² − r0² ≤ 2K·s_max·t.',
    tolerance: 1e-12,
    trials: 8,
    inputs: () => clouds,
    async measure(cloud, solve) {
      const droplets = { ...cloud.droplets, radius: RADIUS };
      const { radius, t } = (await solve({ ...CUBE, ...cloud, droplets, ask: { tracks: { t: TIMES } } }))
        .tracks;
      const excess = radius.map((r, row) => {
        const [change, dry] = [r * r - RADIUS ** 2, 2 * droplets.growth * t[row]];
        return Math.max(0, -dry - change, change - cloud.maxSupersaturation * dry) / RADIUS ** 2;
      });
      return { deviation: largestMagnitude(excess), what: 'how far r²/r0² leaves its bounds' };
    },
  }),
];
