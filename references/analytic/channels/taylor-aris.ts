// Dispersion between reflecting walls. From a uniform pulse, with rates λ_n = Dμ_n²,
//   variance = 2D_e t − 2ΣV_n²(1 − exp(−λ_n t))/λ_n²
// where V_n² = 18/μ_n⁴ and μ_n = nπ (plates), or V_n² = 64/μ_n⁴ and J₁(μ_n) = 0 (pipe).
import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { Row } from '../../../solvers/contract/index.js';
import absorbingChannel from '../../../solvers/contract/kinds/absorbing-channel.js';
import { assume, defineLimit } from '../limit.js';

const TERMS = 1000;

function zeroOfJ1(n: number): number {
  let x = (n + 0.25) * Math.PI;
  for (let iteration = 0; iteration < 5; iteration++) x -= besselJ1(x) / (besselJ0(x) - besselJ1(x) / x);
  return x;
}

export default defineLimit({
  name: 'taylor-aris',
  title: 'Taylor–Aris dispersion',
  formula:
    'D_e = D(1 + η·Pe²) with η = 2/105 (plates) or 1/48 (pipe); the offset across the channel; and, from a uniform pulse, the variance at all times',
  citation: 'Taylor (1953) and Aris (1956), as in Aquino 2.9',
  kinds: [absorbingChannel],
  parameters: {},
  truth({ geometry, peclet, damkohler, injection }) {
    assume(damkohler === 0, 'reflecting walls, damkohler 0');
    const isPipe = geometry === 'pipe';
    const [eta, vTF, strength] = isPipe ? [1 / 48, 4 / 3, 64] : [2 / 105, 6 / 5, 18];
    const dispersion = 1 / peclet + eta * peclet;
    const roots = Array.from({ length: TERMS }, (_, n) => (isPipe ? zeroOfJ1(n + 1) : (n + 1) * Math.PI));
    const lag = (t: number): number =>
      roots.reduceRight((sum, mu) => sum - Math.expm1((-mu * mu * t) / peclet) / mu ** 8, 0);
    return {
      summary: () => ({ mu: 0, decayRate: 0, vT: 1, vTF, vS: vTF, vP: 1, dispersion, eta, kappa: 0 }),
      equilibrium: ({ y }) => ({
        pT: 1,
        offset: (peclet / 4) * ((isPipe ? 1 / 3 : 7 / 30) - y ** 2 + y ** 4 / 2),
      }),
      plume({ t }): Row {
        if (injection !== 'uniform') return { mass: 1 };
        return {
          mass: 1,
          mean: t,
          variance: 2 * dispersion * t - 2 * strength * peclet ** 2 * lag(t),
          vT: 1,
          vTF,
        };
      },
    };
  },
});
