import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselY0 from '@stdlib/math-base-special-bessely0';
import { askedValues } from '../../../solvers/contract/index.js';
import openChannel from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';
import { carryingVelocity, sameVelocity } from './channel-velocity.js';

const EULER_GAMMA = 0.5772156649015329;

const squaredModulus = (v: number): number =>
  v > 1e4 ? (2 / (Math.PI * v)) * (1 - 1 / (8 * v * v)) : besselJ0(v) ** 2 + besselY0(v) ** 2;

/** ∫₀^∞ kernel(τv²) dv/(v(J₀² + Y₀²)), in ln v. At small v the kernel is 1 and Y₀ a logarithm, which integrates exactly. */
function spectralIntegral(tau: number, kernel: (decay: number) => number): number {
  const knee = -Math.log(tau) / 2;
  const [low, high] = [Math.min(knee, 0) - 18, Math.max(knee, 0) + 36];
  const head = (Math.PI / 2) * Math.atan2(Math.PI / 2, Math.LN2 - EULER_GAMMA - low);
  const rule = gaussRule(16, low, high, Math.ceil(high - low));
  return head + integrate((t) => kernel(tau * Math.exp(2 * t)) / squaredModulus(Math.exp(t)), rule);
}

export default defineLimit({
  name: 'far-wedge',
  title: 'A layer far up a wedge, where the flux falls as one over a logarithm',
  formula:
    'local = (8β/π²) ∫ e^(−τv²) dv/(v(J₀²(v) + Y₀²(v))) → 4β/(ln 4τ − 1.1544), τ = 4β²x, ' +
    'for u = (1 + βy)² while 8√x ≤ H + βH²/2',
  citation: 'Etzold, Landel and Dalziel, (55), solved by Laplace transform',
  kinds: [openChannel],
  parameters: {},

  truth(problem) {
    const { height, angle } = problem;
    assume(angle > 0, 'a wedge (angle above 0)');
    assume(
      sameVelocity(height, carryingVelocity(problem).u, (y) => (1 + angle * y) ** 2),
      `the velocity (1 + ${angle}*y)^2`,
    );
    assume(
      askedValues(problem.ask, 'x').every((x) => 8 * Math.sqrt(x) <= height + (angle * height ** 2) / 2),
      'a layer that has not reached the lid: 8√x ≤ H + βH²/2',
    );
    return {
      sherwood({ x }) {
        const [tau, scale] = [4 * angle * angle * x, (8 * angle) / Math.PI ** 2];
        return {
          local: scale * spectralIntegral(tau, (decay) => Math.exp(-decay)),
          mean: scale * spectralIntegral(tau, (decay) => -Math.expm1(-decay) / decay),
        };
      },
    };
  },
});
