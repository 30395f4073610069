import { compile, derivative, type Compiled } from '../../../solvers/contract/index.js';
import boxTurbulence, { type BoxTurbulenceProblem } from '../../../solvers/contract/kinds/box-turbulence.js';
import { AXES } from '../../../solvers/contract/kinds/transport.js';
import { assume, defineLimit } from '../limit.js';
import { scatteredPoints, type Point } from '../transport/conditions.js';
import { boxOf, fadingIntegral, initialVelocity, vanishes } from './box.js';

const LARGEST_MODE = 32;

/** k of ∇ × u = k·u, after checking that u is such a field, and periodic. */
function wavenumberOf(problem: BoxTurbulenceProblem, u: Compiled[]): number {
  const given = problem.velocity as (string | number)[] | undefined;
  assume(given, 'a velocity that is not zero');
  const slope = (component: number, axis: number): Compiled =>
    compile(derivative(given[component % 3], AXES[axis % 3]), AXES);
  const curl = [0, 1, 2].map((axis) => {
    const [plus, minus] = [slope(axis + 2, axis + 1), slope(axis + 1, axis + 2)];
    return (...point: number[]) => plus(...point) - minus(...point);
  });
  const box = boxOf(problem);
  const points = scatteredPoints(box);
  const overlap = (other: Compiled[]): number =>
    points.reduce(
      (sum, point) => u.reduce((inner, own, axis) => inner + own(...point) * other[axis](...point), sum),
      0,
    );
  const [k, speed] = [overlap(curl) / overlap(u), Math.sqrt(overlap(u) / points.length)];
  const isParallel = u.every((own, axis) =>
    vanishes(problem, Math.abs(k) * speed, (...at) => curl[axis](...at) - k * own(...at)),
  );
  assume(isParallel, 'a velocity whose curl is a constant multiple of it');
  const repeats = (own: Compiled): boolean =>
    box.every(({ low, high }, axis) =>
      vanishes(problem, speed, (...at) => own(...at.with(axis, at[axis] + high - low)) - own(...at)),
    );
  assume(u.every(repeats), 'a velocity that is periodic in the box');
  return Math.abs(k);
}

/** Every triple of whole numbers from 0 to just below the counts. */
function triples([countX, countY, countZ]: number[]): Point[] {
  return Array.from({ length: countX * countY * countZ }, (_, index) => [
    index % countX,
    Math.floor(index / countX) % countY,
    Math.floor(index / (countX * countY)),
  ]);
}

export default defineLimit({
  name: 'beltrami',
  title: 'A Beltrami (ABC) flow, unforced or forced on its own shell',
  formula:
    'A flow with ∇ × u = k·u keeps its shape, and dE/dt = power − 2νk²E, until an instability grows from rounding',
  citation: 'Dombre et al. (1986), Chaotic streamlines in the ABC flows',
  kinds: [boxTurbulence],
  parameters: {},

  truth(problem) {
    const { viscosity, spinUp } = problem;
    const { power, shear, modes } = problem.forcing;
    assume(shear === 0, 'no shear');
    const u = initialVelocity(problem);
    const k = wavenumberOf(problem, u);
    const lengths = boxOf(problem).map(({ low, high }) => high - low);
    const reach = lengths.map((length) => Math.floor((k * length) / (2 * Math.PI) + 1e-6));
    assume(
      reach.every((m) => m <= LARGEST_MODE),
      `at most ${LARGEST_MODE} waves across the box`,
    );
    const key = (mode: number[]): string => mode.map(Math.abs).sort().join();
    const shell = triples(reach.map((m) => m + 1)).filter(
      (mode) =>
        Math.abs(2 * Math.PI * Math.hypot(...mode.map((m, axis) => m / lengths[axis])) - k) < 1e-8 * k,
    );
    assume(
      power === 0 || shell.every((mode) => modes.map(key).includes(key(mode))),
      'forced modes that cover its whole shell',
    );

    // The mean over this many equally spaced points is exact for u².
    const counts = reach.map((m) => 2 * m + 1);
    const nodes = triples(counts).map((node) =>
      node.map((index, axis) => (index * lengths[axis]) / counts[axis]),
    );
    const first =
      nodes.reduce((sum, node) => sum + Math.hypot(...u.map((own) => own(...node))) ** 2, 0) /
      (2 * nodes.length);
    const rate = 2 * viscosity * k * k;
    const energyAt = (t: number): number =>
      first * Math.exp(-rate * (t + spinUp)) + power * fadingIntegral(rate, t + spinUp);
    return {
      flow({ t }) {
        const energy = energyAt(t);
        const budget = {
          injection: power,
          injected: power * t,
          dissipated: power * t + energyAt(0) - energy,
        };
        return { energy, enstrophy: k * k * energy, dissipation: rate * energy, ...budget };
      },
      velocity({ t, x, y, z }) {
        const [alongX, alongY, alongZ] = u.map((own) => own(x, y, z) * Math.sqrt(energyAt(t) / first));
        return { u: alongX, v: alongY, w: alongZ };
      },
    };
  },
});
