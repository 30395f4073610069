import boxTurbulence from '../../../solvers/contract/kinds/box-turbulence.js';
import { assume, defineLimit } from '../limit.js';
import { assumeStartAtRest, fadingIntegral } from './box.js';

export default defineLimit({
  name: 'shear-from-rest',
  title: 'A laminar cosine shear flow that starts from rest',
  formula:
    'u = −A·(1 − exp(−νk₀²t))·cos(k₀y), with t counted from the start of the flow. A marker that has been sheared ' +
    'by S = ∫∂u/∂y dt has stretch1 = −stretch3 = asinh(|S|/2)/t, and every lambda is 0',
  citation: 'Kolmogorov flow; its steady state is Eq. 11 of Götzfried, Emran, Villermaux and Schumacher',
  kinds: [boxTurbulence],
  parameters: {},

  truth(problem) {
    const { forcing, domain, viscosity, spinUp } = problem;
    assume(forcing.power === 0, 'no forcing but the shear');
    assumeStartAtRest(problem);
    const k0 = (2 * Math.PI) / (domain.y[1] - domain.y[0]);
    const rate = viscosity * k0 * k0;
    const amplitude = (t: number): number => -forcing.shear * Math.expm1(-rate * (t + spinUp));
    const u = (t: number, y: number): number => -amplitude(t) * Math.cos(k0 * y);
    return {
      profile: ({ t, y }) => ({ u: u(t, y) }),
      velocity: ({ t, y }) => ({ u: u(t, y), v: 0, w: 0 }),
      flow: ({ t }) => ({
        energy: amplitude(t) ** 2 / 4,
        dissipation: (rate * amplitude(t) ** 2) / 2,
        injection: (rate * forcing.shear * amplitude(t)) / 2,
      }),
      paths({ t, x, y, z }) {
        const travel = forcing.shear * (t - Math.exp(-rate * spinUp) * fadingIntegral(rate, t));
        const stretch = t > 0 ? Math.asinh(Math.abs(travel * k0 * Math.sin(k0 * y)) / 2) / t : 0;
        const exponents = {
          lambda1: 0,
          lambda2: 0,
          lambda3: 0,
          stretch1: stretch,
          stretch2: 0,
          stretch3: -stretch,
        };
        return { px: x - travel * Math.cos(k0 * y), py: y, pz: z, ...exponents };
      },
    };
  },
});
