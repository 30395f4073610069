import { askedValues } from '../../../solvers/contract/index.js';
import openChannel, { type OpenChannelProblem } from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { quadraticVelocity } from './channel-velocity.js';
import { levequeSherwood } from './leveque-similarity.js';
import { stokesMeanShear } from './stokes-mean-shear.js';

/** The largest (x/γ)^⅓, as a share of the shortest length of the channel and its flow. */
const THIN = 0.05;

/** The γ and a of ū = γy + ay² + … */
function floorExpansion(problem: OpenChannelProblem): [number, number] {
  const { velocity, height, angle } = problem;
  if (velocity !== 'stokes') {
    const [slip, shear, bend] = quadraticVelocity(problem);
    assume(slip === 0 && shear > 0, 'no slip and a positive shear on the floor');
    return [shear, bend];
  }
  assume(
    problem.lateralMixing === 'perfect',
    'lateralMixing "perfect": in 3D the corners add a drifting offset',
  );
  assume(height <= 1000, 'a height of at most 1000');
  const shear = stokesMeanShear(height, angle);
  return [shear, -6 - (angle * shear) / 2];
}

export default defineLimit({
  name: 'leveque-two-term',
  title: 'Lévêque layer with the constant that curvature adds',
  formula:
    'local = 0.5383660549 (γ/x)^⅓ + C₀, mean = 0.8075490824 (γ/x)^⅓ + C₀, C₀ = β/2 + a/(5γ), for ū = γy + ay² + …; ' +
    'the remainder is of order x^⅓',
  citation: 'Etzold, Landel and Dalziel, (50), with the term a/(5γ) that it leaves out',
  kinds: [openChannel],
  parameters: {},

  truth(problem) {
    const { height, angle } = problem;
    const [shear, bend] = floorExpansion(problem);
    const reach = shear * (THIN * Math.min(height, 1 / angle, shear / Math.abs(bend))) ** 3;
    assume(
      askedValues(problem.ask, 'x').every((x) => x <= reach),
      `a thin layer: x ≤ ${reach.toPrecision(3)}`,
    );
    const offset = angle / 2 + bend / (5 * shear);
    return {
      sherwood({ x }) {
        const { local, mean } = levequeSherwood(Math.cbrt(shear), x);
        return { local: local + offset, mean: mean + offset };
      },
    };
  },
});
