// dX = u dt + √(2D) dW by Heun's method, with the same ξ = √(2DΔ)·Z in both formulas:
//   X* = X + Δu(X, t) + ξ,   X′ = X + Δ(u(X, t) + u(X*, t + Δ))/2 + ξ
import type { RandomStream } from '../../numerics/random.js';
import { increment } from '../particles/increments.js';
import type { TracerCloud } from '../particles/tracer-cloud.js';
import type { FlowSampler } from './flow-sampler.js';

/** `predict` comes before the flow's step, and `correct` after it. */
export interface Particles {
  predict(flow: FlowSampler, step: number): void;
  correct(flow: FlowSampler, step: number): void;
}

export class Tracers implements Particles {
  static readonly BYTES = 88;
  private readonly starts: Float64Array;
  private readonly predicted: Float64Array;

  constructor(
    readonly cloud: TracerCloud,
    private readonly diffusivity: number,
    private readonly isCubic: boolean,
    private readonly random: RandomStream,
  ) {
    this.starts = cloud.positions.slice();
    this.predicted = cloud.positions.slice();
  }

  predict(flow: FlowSampler, step: number): void {
    const { predicted, random, isCubic } = this;
    const { positions } = this.cloud;
    const reach = Math.sqrt(2 * this.diffusivity * step);
    for (let at = 0; at < positions.length; at += 3) {
      flow.sample(positions, at, 3);
      for (let axis = 0; axis < 3; axis++) {
        const halfDrift = 0.5 * step * flow.values[axis];
        positions[at + axis] += halfDrift + reach * increment(random, isCubic);
        predicted[at + axis] = positions[at + axis] + halfDrift;
      }
    }
  }

  correct(flow: FlowSampler, step: number): void {
    const { positions } = this.cloud;
    for (let at = 0; at < positions.length; at += 3) {
      flow.sample(this.predicted, at, 3);
      for (let axis = 0; axis < 3; axis++) positions[at + axis] += 0.5 * step * flow.values[axis];
    }
  }

  /** The mean of |X − X₀|²/3, which is 2Dt at rest. */
  spread(): number {
    const { positions } = this.cloud;
    return (
      positions.reduce((sum, position, at) => sum + (position - this.starts[at]) ** 2, 0) / positions.length
    );
  }
}
