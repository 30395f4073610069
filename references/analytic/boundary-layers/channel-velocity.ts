// What the limits need to know of a problem's velocity.
import { compile, dependsOn } from '../../../solvers/contract/index.js';
import type { OpenChannelProblem } from '../../../solvers/contract/kinds/open-channel.js';
import { assume } from '../limit.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';

export type Velocity = (y: number, z: number) => number;

// With z = (1 − t⁶)/2, the cube root of a shear that vanishes at the side wall is smooth in t.
const LATERAL_RULE = gaussRule(16, 0, 1, 4);

export function meanAcross(f: (z: number) => number): number {
  return integrate((t) => 6 * t ** 5 * f((1 - t ** 6) / 2), LATERAL_RULE);
}

/** The velocity that carries the scalar, and whether it is the same all across the channel. */
export function carryingVelocity({ velocity, lateralMixing }: OpenChannelProblem): {
  u: Velocity;
  uniform: boolean;
} {
  assume(velocity !== 'stokes', 'a velocity given as an expression, not Stokes flow');
  const formula = compile(velocity, ['y', 'z']);
  const uniform = !dependsOn(velocity, 'z');
  if (uniform || lateralMixing !== 'perfect') return { u: (y, z) => formula(y, Math.abs(z)), uniform };
  return { u: (y) => meanAcross((z) => formula(y, z)), uniform: true };
}

/** Whether two velocities agree to round-off, on heights that crowd towards the floor. */
export function sameVelocity(height: number, u: Velocity, model: Velocity): boolean {
  const heights = Array.from({ length: 256 }, (_, index) => height * ((index + 0.618) / 256) ** 2);
  return [0, 0.13, 0.29, 0.41, 0.49].every((z) => {
    const scale = Math.max(...heights.map((y) => Math.abs(model(y, z))));
    return heights.every(
      (y) => Math.abs(u(y, z) - model(y, z)) <= 1e-10 * Math.abs(model(y, z)) + 1e-14 * scale,
    );
  });
}

/** The coefficients of u = c₀ + c₁y + c₂y², for a limit that needs a layered flow of that form. */
export function quadraticVelocity(problem: OpenChannelProblem): [number, number, number] {
  const { height } = problem;
  const { u, uniform } = carryingVelocity(problem);
  assume(uniform, 'a velocity free of z, or lateralMixing "perfect"');
  const [floor, middle, lid] = [0, 0.5, 1].map((share) => u(share * height, 0));
  const [tilt, bend] = [
    (4 * middle - 3 * floor - lid) / height,
    (2 * (lid - 2 * middle + floor)) / height ** 2,
  ];
  assume(
    sameVelocity(height, u, (y) => floor + y * (tilt + y * bend)),
    'a velocity that is at most quadratic in y',
  );
  return [floor, tilt, bend];
}
