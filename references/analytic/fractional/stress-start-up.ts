import { isZero, type Row } from '../../../solvers/contract/index.js';
import channel from '../../../solvers/contract/kinds/viscoelastic-channel.js';
import { assume, defineLimit } from '../limit.js';
import { onceForEach } from '../numerics/once-for-each.js';
import { mittagLeffler } from './hankel.js';

export default defineLimit({
  name: 'stress-start-up',
  title: 'Polymers at rest, stretched by Poiseuille flow',
  formula:
    'u = y − y², C_xy = We·γ·(1 − E_α(z)), and the stretched component is 1 + 2We²γ²·[1 − E_α(z) + z·E_{α,α}(z)/α]; γ = 1 − 2y, z = −t^α/We',
  citation: 'Laplace transform of the fractional Oldroyd-B equations in parallel flow',
  kinds: [channel],
  parameters: {},

  truth({ order, weissenberg, stretching, conformation, perturbation }) {
    assume(conformation === 'rest', 'the conformation "rest"');
    assume(isZero(perturbation), 'no perturbation');
    const shares = onceForEach((t) => {
      const z = -(t ** order) / weissenberg;
      const sheared = 1 - mittagLeffler(order, 1, [z, 0])[0];
      return [sheared, sheared + (z * mittagLeffler(order, order, [z, 0])[0]) / order];
    });
    const at = ({ t, y }: Row): Row => {
      const [sheared, stretched] = shares(t);
      const shear = 1 - 2 * y;
      const normal = 1 + 2 * (weissenberg * shear) ** 2 * stretched;
      const [cxx, cyy] = stretching === 'transposed' ? [1, normal] : [normal, 1];
      return {
        psi: y ** 2 / 2 - y ** 3 / 3,
        vorticity: -shear,
        u: y - y * y,
        v: 0,
        cxx,
        cxy: weissenberg * shear * sheared,
        cyy,
      };
    };
    return { probe: at, field: at };
  },
});
