// The slowest mode between absorbing walls, in closed form (Aquino, section 4). With q = 1/B:
//   plates  vT = 3(1/μ² − q)    vTF = 18(1 − 1/vT)/μ²    vP = 1 + 3/(4μ²) − (3 + 2B)/(2μ² + 2B(1 + B))
//   pipe    vT = 4(2/μ² − q)    vTF = 32(1 − 1/vT)/μ²    vP = (4/3)(1 + 1/μ² − (1 + B)/(μ² + B²))
import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { Row } from '../../../solvers/contract/index.js';
import absorbingChannel from '../../../solvers/contract/kinds/absorbing-channel.js';
import { assume, defineLimit } from '../limit.js';
import { bisect } from '../numerics/bisect.js';

export const FIRST_ZERO_OF_J0 = 2.404825557695773;

function platesMode(q: number): { mu: number; vT: number; vP: number; pT(y: number): number } {
  const mu = bisect((x) => q * x * Math.sin(x) < Math.cos(x), 0, Math.PI / 2);
  return {
    mu,
    vT: 3 * (1 / mu ** 2 - q),
    vP: 1 + 3 / (4 * mu ** 2) - (q * (3 * q + 2)) / (2 * ((q * mu) ** 2 + q + 1)),
    pT: (y) => (mu * Math.cos(mu * y)) / Math.sin(mu),
  };
}

function pipeMode(q: number): ReturnType<typeof platesMode> {
  const mu = bisect((x) => q * x * besselJ1(x) < besselJ0(x), 0, FIRST_ZERO_OF_J0);
  return {
    mu,
    vT: 4 * (2 / mu ** 2 - q),
    vP: (4 / 3) * (1 + 1 / mu ** 2 - (q * (q + 1)) / ((q * mu) ** 2 + 1)),
    pT: (y) => (mu * besselJ0(mu * y)) / (2 * besselJ1(mu)),
  };
}

/** αΔm between perfectly absorbing plates: Aquino's 4.10. */
function scaledOffset(y: number): number {
  const wallTerm = y === 1 ? 4 : Math.PI * y * (1 - y * y) * Math.tan((Math.PI * y) / 2);
  return (3 * y * y - wallTerm + 12 / Math.PI ** 2 - 1) / 8;
}

export default defineLimit({
  name: 'absorbing-equilibrium',
  title: 'The late-time plume between absorbing walls',
  formula:
    'μ tan μ = B (plates) or μJ₁ = BJ₀ (pipe); decayRate = Dμ²; closed forms for vT, vTF, vP, pT and pTF, and for the offset between plates at Da = ∞',
  citation: 'Aquino, section 4',
  kinds: [absorbingChannel],
  parameters: {},
  // vTF cancels twice, and loses digits like 1/Da².
  accuracy: 1e-8,
  truth({ geometry, peclet, damkohler }) {
    const isPipe = geometry === 'pipe';
    const wallRate = damkohler === 'infinite' ? Infinity : 2 * damkohler;
    assume(wallRate >= 2e-3, 'damkohler ≥ 0.001; below that use damkohler-expansion or taylor-aris');
    const { mu, vT, vP, pT } = (isPipe ? pipeMode : platesMode)(1 / wallRate);
    const decayRate = mu ** 2 / peclet;
    const vTF = ((isPipe ? 32 : 18) * (1 - 1 / vT)) / mu ** 2;
    return {
      summary: () => ({ mu, decayRate, vT, vTF, vP }),
      equilibrium: ({ y }): Row => ({
        pT: pT(y),
        pTF: ((isPipe ? 2 : 1.5) * (1 - y * y) * pT(y)) / vT,
        ...(!isPipe && wallRate === Infinity && { offset: scaledOffset(y) / decayRate }),
      }),
      // These hold once the second mode has died, Dt ≳ 1.
      plume: () => ({ vT, vTF }),
      profile: ({ y }) => ({ pT: pT(y) }),
    };
  },
});
