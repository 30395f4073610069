// What the limits of `box-turbulence` read from a problem.
import { compile, type Compiled } from '../../../solvers/contract/index.js';
import type { BoxTurbulenceProblem } from '../../../solvers/contract/kinds/box-turbulence.js';
import { AXES } from '../../../solvers/contract/kinds/transport.js';
import { assume } from '../limit.js';
import { scatteredPoints, type Point } from '../transport/conditions.js';

export const boxOf = ({ domain }: BoxTurbulenceProblem): { low: number; high: number }[] =>
  AXES.map((axis) => ({ low: domain[axis][0], high: domain[axis][1] }));

export function initialVelocity({ velocity = [0, 0, 0] }: BoxTurbulenceProblem): Compiled[] {
  assume(Array.isArray(velocity), 'a velocity given by expressions');
  return velocity.map((component) => compile(component, AXES));
}

/** Whether a residual stays within rounding of `scale` throughout the box. */
export function vanishes(
  problem: BoxTurbulenceProblem,
  scale: number,
  residual: (...point: Point) => number,
): boolean {
  return scatteredPoints(boxOf(problem)).every((point) => Math.abs(residual(...point)) <= 1e-10 * scale);
}

export function assumeStartAtRest(problem: BoxTurbulenceProblem): void {
  assume(
    initialVelocity(problem).every((component) => vanishes(problem, 0, component)),
    'a fluid that starts at rest',
  );
}

/** ∫₀ᵗ exp(−rate·s) ds */
export const fadingIntegral = (rate: number, t: number): number =>
  rate === 0 ? t : -Math.expm1(-rate * t) / rate;
