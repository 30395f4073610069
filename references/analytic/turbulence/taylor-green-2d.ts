import { compile, type Row } from '../../../solvers/contract/index.js';
import boxTurbulence, { type BoxTurbulenceProblem } from '../../../solvers/contract/kinds/box-turbulence.js';
import { assume, defineLimit, type Truth } from '../limit.js';
import { boxOf, fadingIntegral, initialVelocity, vanishes } from './box.js';

const { sin, cos, exp, abs, PI } = Math;

/** A scalar that follows the stream function is not stirred. */
function scalarTruth(problem: BoxTurbulenceProblem, [U, V]: number[]): Truth {
  if (!problem.scalar) return {};
  const { diffusivity } = problem.scalar;
  const initial = compile(problem.scalar.initial);
  const level = initial(0, 0, 0);
  const height = initial(PI / 2, PI / 2, 0) - level;
  const c = (x: number, y: number, t: number): number =>
    level + height * exp(-2 * diffusivity * t) * sin(x - U * t) * sin(y - V * t);
  assume(
    vanishes(problem, abs(level) + abs(height), (x, y, z) => initial(x, y, z) - c(x, y, 0)),
    'a scalar c₀ + B·sin(x)·sin(y)',
  );
  const atPoint = ({ x, y, t }: Row): Row => ({ c: c(x, y, t) });
  return {
    probe: atPoint,
    field: atPoint,
    moments({ t }) {
      const variance = (height ** 2 * exp(-4 * diffusivity * t)) / 4;
      return {
        mean: level,
        variance,
        dissipation: 2 * diffusivity * variance,
        dissipated: (height ** 2 / 4 - variance) / 2,
      };
    },
  };
}

export default defineLimit({
  name: 'taylor-green-2d',
  title: 'Plane Taylor–Green vortices in a uniform stream',
  formula:
    'u = U + A·exp(−2νt)·(sin x′ cos y′, −cos x′ sin y′, 0) and c = c₀ + B·exp(−2Dt)·sin x′ sin y′, with x′ = x − Ut. ' +
    'A marker released at x = y = 0 has the exponents 0 and ±|A|(1 − exp(−2νt))/2νt',
  citation: 'Taylor (1923), On the decay of vortices in a viscous fluid',
  kinds: [boxTurbulence],
  parameters: {},

  truth(problem) {
    const { viscosity, forcing, spinUp } = problem;
    assume(forcing.power === 0 && forcing.shear === 0 && spinUp === 0, 'no forcing and no spin-up');
    const periods = boxOf(problem)
      .slice(0, 2)
      .map(({ low, high }) => (high - low) / (2 * PI));
    assume(
      periods.every((count) => abs(count - Math.round(count)) < 1e-12 * count),
      'x and y sides that are multiples of 2π',
    );
    const initial = initialVelocity(problem);
    const [U, V, W] = initial.map((component) => component(0, 0, 0));
    const strength = initial[0](PI / 2, 0, 0) - U;
    function velocity(x: number, y: number, t: number): number[] {
      const [amplitude, across, along] = [strength * exp(-2 * viscosity * t), x - U * t, y - V * t];
      return [U + amplitude * sin(across) * cos(along), V - amplitude * cos(across) * sin(along), W];
    }
    const scale = Math.hypot(U, V, W, strength);
    const starts = initial.every((given, axis) =>
      vanishes(problem, scale, (x, y, z) => given(x, y, z) - velocity(x, y, 0)[axis]),
    );
    assume(starts, 'a velocity U + A·(sin x cos y, −cos x sin y, 0)');
    return {
      ...scalarTruth(problem, [U, V]),
      velocity({ x, y, t }) {
        const [u, v, w] = velocity(x, y, t);
        return { u, v, w };
      },
      flow({ t }) {
        const enstrophy = (strength ** 2 * exp(-4 * viscosity * t)) / 2;
        return {
          energy: (U * U + V * V + W * W + enstrophy) / 2,
          enstrophy,
          dissipation: 2 * viscosity * enstrophy,
        };
      },
      paths({ x, y, z, t }) {
        assume(x === 0 && y === 0, 'markers released at x = y = 0');
        const rate = t > 0 ? (abs(strength) * fadingIntegral(2 * viscosity, t)) / t : 0;
        const exponents = {
          lambda1: rate,
          lambda2: 0,
          lambda3: -rate,
          stretch1: rate,
          stretch2: 0,
          stretch3: -rate,
        };
        return { px: U * t, py: V * t, pz: z + W * t, ...exponents };
      },
    };
  },
});
