import openChannel from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';
import { meanAcross } from './channel-velocity.js';

const [ZETA_3, ZETA_5] = [1.2020569031595942, 1.03692775514337];
/** D: the flow that no slip on the floor takes from a tall rectangle. */
export const DISPLACEMENT_THICKNESS = (93 * ZETA_5) / Math.PI ** 5;

/** γ = −(24/π²) ∫₀^θ ln tan(t/2) dt with θ = π(½ − |z|); the logarithm's singularity is integrated exactly. */
function floorShear(z: number): number {
  const theta = Math.PI * (0.5 - Math.abs(z));
  if (theta === 0) return 0;
  const smooth = integrate((t) => Math.log(Math.tan(t / 2) / (t / 2)), gaussRule(16, 0, theta));
  return (-24 / Math.PI ** 2) * (theta * (Math.log(theta / 2) - 1) + smooth);
}

export default defineLimit({
  name: 'tall-rectangle',
  title: 'Stokes flow in a tall rectangular channel',
  formula:
    'γ = −(24/π²) ∫ ln tan(t/2) dt from 0 to π(½ − |z|), mean γ = 84ζ(3)/π³, Q = H − 93ζ(5)/π⁵, for H ≥ 5',
  citation: 'The flow (4) of Etzold, Landel and Dalziel, summed in the limit of a tall channel',
  kinds: [openChannel],
  parameters: {},
  accuracy: 1e-12,

  truth({ velocity, angle, height }) {
    assume(velocity === 'stokes' && angle === 0, 'Stokes flow in a rectangular channel (angle 0)');
    assume(height >= 5, 'a height of at least 5');
    return {
      shear: ({ z }) => ({ shear: floorShear(z) }),
      summary: () => ({
        flowRate: height - DISPLACEMENT_THICKNESS,
        meanShear: (84 * ZETA_3) / Math.PI ** 3,
        meanCbrtShear: meanAcross((z) => Math.cbrt(floorShear(z))),
      }),
    };
  },
});
