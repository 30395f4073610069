// A random walk that the wall kills. With s = √(DΔt), a step from r₀ to r touched the wall with probability
// exp(−(1 − r₀)(1 − r)/s²), and then died with probability √π·b·erfcx((1 − r₀ + |1 − r|)/(2s) + b), b = Bs.
// Both follow from the Green's function of a flat Robin wall; in the pipe, b gains the factor 3 − r₀ − r.
import erfcx from '@stdlib/math-base-special-erfcx';
import type { Row } from '../../../contract/index.js';
import {
  physicsOf,
  type AbsorbingPhysics,
  type AbsorbingProblem,
} from '../../../contract/kinds/absorbing-channel.js';
import type { RandomStream } from '../../../numerics/random.js';

/** exp(−23) is below the smallest uniform draw. */
const NEVER_TOUCHES = 23;

export class Survivors {
  private readonly physics: AbsorbingPhysics;
  private readonly x: Float64Array;
  private readonly radius: Float64Array;
  private count: number;
  private particleMass: number;

  constructor(
    problem: AbsorbingProblem,
    particles: number,
    private readonly random: RandomStream,
  ) {
    this.physics = physicsOf(problem);
    this.count = particles;
    this.particleMass = 1 / particles;
    this.x = new Float64Array(particles);
    this.radius = this.x.map(() => this.release(problem.injection));
  }

  advance(step: number): void {
    const { x, radius, random, count } = this;
    const { isPipe, diffusivity, peakVelocity, wallRate } = this.physics;
    const variance = diffusivity * step;
    const spread = Math.sqrt(2 * variance);
    const reach = wallRate > 0 ? NEVER_TOUCHES * variance : -Infinity;
    let alive = 0;
    for (let index = 0; index < count; index++) {
      const from = radius[index];
      let to = Math.abs(from + spread * random.normal());
      if (isPipe) {
        const sideways = spread * random.normal();
        to = Math.sqrt(to * to + sideways * sideways);
      }
      const clearance = (1 - from) * (1 - to);
      if (clearance < reach && this.touches(clearance / variance) && this.dies(from, to, variance)) continue;
      while (to > 1) to = Math.abs(2 - to);
      x[alive] =
        x[index] + step * peakVelocity * (1 - (from * from + to * to) / 2) + spread * random.normal();
      radius[alive++] = to;
    }
    this.count = alive;
    this.replenish();
  }

  plume(): Row {
    const { count, x, radius } = this;
    const mean = (of: (index: number) => number): number => {
      let sum = 0;
      for (let index = 0; index < count; index++) sum += of(index);
      return sum / count;
    };
    const velocity = (index: number): number => this.physics.peakVelocity * (1 - radius[index] ** 2);
    const [centre, vT] = [mean((index) => x[index]), mean(velocity)];
    return {
      mass: count * this.particleMass,
      mean: centre,
      variance: mean((index) => (x[index] - centre) ** 2),
      vT,
      vTF: mean((index) => velocity(index) ** 2) / vT,
    };
  }

  private release(injection: AbsorbingProblem['injection']): number {
    if (injection === 'centre') return 0;
    for (;;) {
      const radius = this.physics.isPipe ? Math.sqrt(this.random.uniform()) : this.random.uniform();
      if (injection === 'uniform' || this.random.uniform() < 1 - radius * radius) return radius;
    }
  }

  private touches(exponent: number): boolean {
    if (exponent <= 0) return true;
    const draw = this.random.uniform();
    // exp(−z) < 1/(1 + z + z²/2) spares most draws the exponential.
    return draw * (1 + exponent * (1 + exponent / 2)) < 1 && draw < Math.exp(-exponent);
  }

  private dies(from: number, to: number, variance: number): boolean {
    const { wallRate, isPipe } = this.physics;
    if (wallRate === Infinity) return true;
    const length = Math.sqrt(variance);
    const b = wallRate * length * (isPipe ? Math.max(0, 3 - from - to) : 1);
    const depth = (1 - from + Math.abs(1 - to)) / (2 * length);
    return this.random.uniform() < Math.sqrt(Math.PI) * b * erfcx(depth + b);
  }

  /** Splitting keeps the noise of late times near that of early ones. */
  private replenish(): void {
    if (this.count === 0) throw new Error('the wall absorbed every particle in one step; use more particles');
    for (; 2 * this.count <= this.x.length; this.count *= 2) {
      this.x.copyWithin(this.count, 0, this.count);
      this.radius.copyWithin(this.count, 0, this.count);
      this.particleMass /= 2;
    }
  }
}
