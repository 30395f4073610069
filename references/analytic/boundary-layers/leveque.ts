import { askedValues, type Row } from '../../../solvers/contract/index.js';
import openChannel, { EDGE_CONCENTRATION } from '../../../solvers/contract/kinds/open-channel.js';
import { assume, defineLimit } from '../limit.js';
import { carryingVelocity, meanAcross, sameVelocity } from './channel-velocity.js';
import { levequeConcentration, levequeSherwood, similarityHeight } from './leveque-similarity.js';

/** The x/(γH³) at which the lid lowers the local Sherwood number by 3·10⁻⁷. */
const LID_REACH = 0.03;

export default defineLimit({
  name: 'leveque',
  title: 'Lévêque boundary layer in a linear shear flow',
  formula:
    'c = Γ(⅓, γy³/9x)/Γ(⅓), local = 0.5383660549 (γ/x)^⅓, mean = 1.5·local, thickness = 2.9198439169 (x/γ)^⅓, ' +
    'for u = γy in a rectangle while x ≤ 0.03γH³',
  citation: 'Lévêque (1928), as given by Etzold, Landel and Dalziel, (28) and (66)',
  kinds: [openChannel],
  parameters: {},

  truth(problem) {
    const { height } = problem;
    assume(problem.angle === 0, 'a rectangular channel (angle 0)');
    const { u, uniform } = carryingVelocity(problem);
    const shear = (z: number): number => u(height, z) / height;
    assume(
      sameVelocity(height, u, (y, z) => shear(z) * y),
      'a velocity proportional to y',
    );
    assume(
      uniform || problem.lateralMixing === 'none',
      'a velocity free of z, or lateralMixing "perfect" or "none"',
    );
    const across = (f: (shear: number) => number): number =>
      uniform ? f(shear(0)) : meanAcross((z) => f(shear(z)));
    const weakest = Math.min(...Array.from({ length: 65 }, (_, index) => shear(index / 128)));
    assume(weakest > 0, 'a positive shear all across the floor');
    const reach = LID_REACH * weakest * height ** 3;
    assume(
      askedValues(problem.ask, 'x').every((x) => x <= reach),
      `a layer that has not reached the lid: x ≤ ${LID_REACH}γH³ = ${reach}`,
    );

    const meanShear = across((local) => local);
    const cbrtShear = across(Math.cbrt);
    const edge = similarityHeight(EDGE_CONCENTRATION) * across((local) => 1 / Math.cbrt(local));
    return {
      sherwood({ x }): Row {
        const { local, mean } = levequeSherwood(cbrtShear, x);
        const bulk = (2 * mean * x) / (meanShear * height ** 2);
        return {
          local,
          mean,
          bulk,
          thickness: edge * Math.cbrt(x),
          ...(uniform && { meanFlux: mean, fluctuationFlux: 0 }),
        };
      },
      probe: ({ x, y, z }) => ({ c: levequeConcentration(shear(z), x, y) }),
      profile({ x, y }) {
        const c = across((local) => levequeConcentration(local, x, y));
        const flux = across((local) => local * levequeConcentration(local, x, y));
        return { c, meanFlux: (y * meanShear * c) / x, fluctuationFlux: (y * (flux - meanShear * c)) / x };
      },
    };
  },
});
