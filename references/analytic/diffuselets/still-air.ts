import { isZero } from '../../../solvers/contract/index.js';
import cloudFilament from '../../../solvers/contract/kinds/cloud-filament.js';
import { assume, defineLimit } from '../limit.js';

/** At this many widths from its middle the filament is 1e-13 of its peak, so it cannot feel the cube. */
const REACH = 5.5;

export default defineLimit({
  name: 'still-air',
  title: 'A cloud filament at rest, with droplets that do not moisten it',
  formula:
    'c = τ^(−½)·exp(−(x − L/2)²/(ℓ0²τ)) with τ = 1 + κt and κ = 4D/ℓ0². A droplet on the middle plane has ' +
    'r² = r0² + 2K((1 + s_max)·2(√τ − 1)/κ − t) until it vanishes. The cube must reach 5.5 widths from that plane.',
  citation:
    'Exact solution; the droplet follows Pushenko et al., Diffuselet method for three-dimensional turbulent mixing of a cloudy air filament, Eq. 37',
  kinds: [cloudFilament],
  parameters: {},
  truth({ carrier, length, thickness, diffusivity, maxSupersaturation, droplets, ask }) {
    assume(
      !carrier.kind && Array.isArray(carrier.velocity) && carrier.velocity.every(isZero),
      'a prescribed velocity of zero',
    );
    assume(
      droplets.coupling * droplets.density * droplets.growth === 0,
      'droplets without feedback: "coupling": 0',
    );
    const spread = (t: number): number => Math.sqrt(1 + (4 * diffusivity * t) / thickness ** 2);
    const end = Math.max(0, ...['scalar', 'pdf', 'probe'].flatMap((table) => ask[table]?.t ?? []));
    assume(
      REACH * thickness * spread(end) <= length / 2,
      `a cube that reaches ${REACH} widths from the filament's middle`,
    );
    function radius(t: number): number {
      const exposure = (2 * t * (1 + maxSupersaturation)) / (spread(t) + 1) - t;
      return Math.sqrt(Math.max(0, droplets.radius ** 2 + 2 * droplets.growth * exposure));
    }
    const share = thickness / length;
    return {
      scalar: ({ t }) => ({
        mean: Math.sqrt(Math.PI) * share,
        meanSquare: (Math.sqrt(Math.PI / 2) * share) / spread(t),
        max: 1 / spread(t),
      }),
      pdf: ({ t, c }) => ({
        above:
          c > 0 ? Math.min(1, 2 * share * spread(t) * Math.sqrt(Math.max(0, -Math.log(c * spread(t))))) : 1,
      }),
      probe({ t, x }) {
        const distance = x - length * (Math.floor(x / length) + 0.5);
        return { c: Math.exp(-((distance / (thickness * spread(t))) ** 2)) / spread(t) };
      },
      droplets: ({ t }) => ({ meanRadius: radius(t), stdRadius: 0, alive: radius(t) > 0 ? 1 : 0 }),
      tracks: ({ t }) => ({ radius: radius(t), c: 1 / spread(t) }),
    };
  },
});
