// A velocity given as an expression. On the floor, with ε = 10⁻⁶H and v(y) = u(y) − u(0):
//   γ = (4v(ε) − v(2ε))/(2ε),   a = (v(2ε) − 2v(ε))/(2ε²)
import { compile, dependsOn, refuse, type Expression } from '../../contract/index.js';
import type { Channel } from '../geometry.js';
import { lateralRule, type Flow } from './flow.js';

export function prescribedFlow({ height }: Channel, expression: Expression): Flow {
  const formula = compile(expression, ['y', 'z']);
  const step = 1e-6 * height;
  const rule = lateralRule();
  const mean = (f: (z: number) => number): number =>
    dependsOn(expression, 'z') ? rule.mean(rule.zs.map(f)) : f(0);

  function u(y: number, z: number): number {
    const value = formula(y, Math.abs(z));
    // On a wall, round-off may leave a no-slip velocity just below zero.
    const inside = y > 0 && y < height && Math.abs(z) < 0.5;
    if (!Number.isFinite(value) || (inside && value < 0))
      refuse(
        `the velocity must be positive and finite inside the channel; it is ${value} at y = ${y}, z = ${z}`,
      );
    return value;
  }

  // A form such as y·log(y) has no value on the floor itself.
  const slip = (z: number): number => formula(0, Math.abs(z)) || 0;
  const rise = (steps: number, z: number): number => u(steps * step, z) - slip(z);
  const shear = (z: number): number => (4 * rise(1, z) - rise(2, z)) / (2 * step);

  return {
    velocity(ys, zs) {
      const values = new Float64Array(ys.length * zs.length);
      return values.map((_, index) => u(ys[Math.floor(index / zs.length)], zs[index % zs.length]));
    },
    shear: (zs) => Float64Array.from(zs, shear),
    meanVelocity: (y) => mean((z) => u(y, z)),
    meanShear: () => mean(shear),
    meanCurvature: () => mean((z) => rise(2, z) - 2 * rise(1, z)) / (2 * step * step),
    floorDefect() {
      const nearFloor = mean((z) => u(step, z));
      if (mean((z) => Math.abs(slip(z))) > 1e-6 * nearFloor) return 'slips on the floor';
      if (!(mean(shear) * step > 1e-3 * nearFloor)) return 'has no shear on the floor';
      const closer = mean((z) => u(step / 100, z));
      return 100 * closer > 1.2 * mean(shear) * step ? 'has unbounded shear on the floor' : undefined;
    },
  };
}
