import erf from '@stdlib/math-base-special-erf';
import { askedValues } from '../../../solvers/contract/index.js';
import cloudFilament from '../../../solvers/contract/kinds/cloud-filament.js';
import { assume, defineLimit } from '../limit.js';

/** The longest diffusion time of the cube, L²/(4π²D), as a share of the first asked time. */
const MIXED = 1e-3;

export default defineLimit({
  name: 'd-squared-law',
  title: 'Droplets in a well-mixed cube',
  formula:
    'r² = r0² + 2K⟨s⟩t until the droplets vanish, with ⟨s⟩ = (1 + s_max)⟨c⟩ − 1 and ⟨c⟩ = √π·(ℓ0/L)·erf(L/2ℓ0). It holds for droplets ' +
    'without feedback, once t is over 1000·L²/(4π²D), and neglects the moist start: a few times 2K·L²/(4π²D) in r².',
  citation:
    'The d² law; see Pushenko et al., Diffuselet method for three-dimensional turbulent mixing of a cloudy air filament, Eq. 34, with the sign of ⟨s⟩',
  kinds: [cloudFilament],
  parameters: {},
  truth({ length, thickness, diffusivity, maxSupersaturation, droplets, ask }) {
    assume(droplets.coupling * droplets.density === 0, 'droplets without feedback: "coupling": 0');
    const mixingTime = length ** 2 / (4 * Math.PI ** 2 * diffusivity);
    assume(
      mixingTime <= MIXED * askedValues(ask, 't')[0],
      `a well-mixed cube: times from ${(mixingTime / MIXED).toPrecision(3)} s`,
    );
    const mean = Math.sqrt(Math.PI) * (thickness / length) * erf(length / (2 * thickness));
    const supersaturation = (1 + maxSupersaturation) * mean - 1;
    const radius = (t: number): number =>
      Math.sqrt(Math.max(0, droplets.radius ** 2 + 2 * droplets.growth * supersaturation * t));
    return {
      scalar: () => ({ mean, meanSquare: mean ** 2, max: mean }),
      probe: () => ({ c: mean }),
      droplets: ({ t }) => ({ meanRadius: radius(t), stdRadius: 0, alive: radius(t) > 0 ? 1 : 0 }),
      tracks: ({ t }) => ({ radius: radius(t), c: mean }),
    };
  },
});
