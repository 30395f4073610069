import { compile, type Row } from '../../../solvers/contract/index.js';
import channel, { type ViscoelasticProblem } from '../../../solvers/contract/kinds/viscoelastic-channel.js';
import { assume, defineLimit } from '../limit.js';
import { quotient } from '../numerics/complex.js';
import { onceForEach } from '../numerics/once-for-each.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';
import { startsAs } from '../transport/conditions.js';
import { mittagLeffler } from './hankel.js';

const MOST_WAVES = 32;
/** Eigenvalues of Mt^α closer than this are taken as one, where the divided difference is a derivative. */
const COINCIDENT = 1e-5;

/** A and k of the perturbation A·(1 − cos ky)/k. */
function waveOf({ perturbation, length }: ViscoelasticProblem): { amplitude: number; wavenumber: number } {
  const stream = compile(perturbation);
  const mean = integrate((y) => stream(0, y, 0, 0), gaussRule(16, 0, 1, MOST_WAVES));
  const box = [length, 1].map((high) => ({ low: 0, high }));
  const wavenumber = Array.from({ length: MOST_WAVES }, (_, index) => 2 * Math.PI * (index + 1)).find((k) =>
    startsAs(perturbation, (_x, y) => mean * (1 - Math.cos(k * y)), box, 1e-10 * Math.abs(mean)),
  );
  assume(wavenumber, `a perturbation A·(1 − cos ky)/k, with k = 2πj and j up to ${MOST_WAVES}`);
  return { amplitude: mean * wavenumber, wavenumber };
}

/** E_α(X) = even·I + odd·(X − mean·I) for a real 2 × 2 matrix with eigenvalues mean ± √discriminant. */
function matrixFunction(order: number, mean: number, discriminant: number): [even: number, odd: number] {
  const gap = Math.sqrt(Math.abs(discriminant));
  const [re, im] = discriminant > 0 ? [gap, 0] : [0, gap];
  const [upper, lower] = [1, -1].map((sign) => mittagLeffler(order, 1, [mean + sign * re, sign * im]));
  const [odd] =
    gap < COINCIDENT
      ? quotient(mittagLeffler(order, order, [mean, 0]), [order, 0])
      : quotient([upper[0] - lower[0], upper[1] - lower[1]], [2 * re, 2 * im]);
  return [(upper[0] + lower[0]) / 2, odd];
}

export default defineLimit({
  name: 'elastic-shear-wave',
  title: 'A standing shear wave of any amplitude on Poiseuille flow',
  formula:
    'u = y − y² + A·sin ky, C_xy = We·(1 − 2y) + B·cos ky, (A, B) = E_α(Mt^α)·(A₀, 0), M = [[−νk²/Re, −(1−ν)k/(We·Re)], [k, −1/We]]',
  citation: 'The fractional Oldroyd-B equations in parallel flow, which are linear in u and C_xy',
  kinds: [channel],
  parameters: {},
  accuracy: 1e-10,

  truth(problem) {
    const { order, reynolds, weissenberg, viscosityRatio } = problem;
    assume(problem.conformation === 'steady', 'the conformation "steady"');
    const { amplitude, wavenumber: k } = waveOf(problem);
    const [viscous, relaxing] = [(-viscosityRatio * k * k) / reynolds, -1 / weissenberg];
    const half = (viscous - relaxing) / 2;
    const discriminant = half ** 2 - ((1 - viscosityRatio) * k * k) / (weissenberg * reynolds);
    const amplitudes = onceForEach((t) => {
      const clock = t ** order;
      const [even, odd] = matrixFunction(
        order,
        (clock * (viscous + relaxing)) / 2,
        clock ** 2 * discriminant,
      );
      return [amplitude * (even + odd * clock * half), amplitude * odd * clock * k];
    });
    const at = ({ t, y }: Row): Row => {
      const [A, B] = amplitudes(t);
      const [shear, cosine] = [1 - 2 * y, Math.cos(k * y)];
      return {
        psi: y ** 2 / 2 - y ** 3 / 3 + (A * (1 - cosine)) / k,
        vorticity: -shear - A * k * cosine,
        u: y - y * y + A * Math.sin(k * y),
        v: 0,
        cxy: weissenberg * shear + B * cosine,
      };
    };
    return { probe: at, field: at };
  },
});
