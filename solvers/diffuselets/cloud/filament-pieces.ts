// Pieces of the plane x = L/2, each with one droplet at its peak, by Heun's method (Pushenko et al.):
//   X' = u    v' = −Aᵀv    τ' = κ|v|²    (r²)' = 2K((1 + s_max)/√τ − 1)
import type { CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { ranzRate } from '../sheet/ensemble.js';
import { grown, type DropletState } from './microphysics.js';

/** u_i at i, and ∂u_i/∂x_j at 3 + 3i + j, of the last sample. */
export interface GradientSampler {
  readonly values: Float64Array;
  sample(positions: Float64Array, at: number, count: 12): void;
}

/** A predicted state: X, v, τ, and C at the step's start. */
const TRIAL = 8;

/** `predict` comes before the flow's step, and `correct` after it. */
export class FilamentPieces implements DropletState {
  static readonly BYTES = 8 * (12 + TRIAL);
  readonly positions: Float64Array;
  readonly squaredRadii: Float64Array;
  readonly tau: Float64Array;
  private readonly normals: Float64Array;
  private readonly trials: Float64Array;

  constructor(
    private readonly problem: CloudProblem,
    side: number,
  ) {
    const count = side * side;
    this.positions = new Float64Array(3 * count);
    for (let index = 0; index < count; index++) {
      const shares = [0.5, (Math.floor(index / side) + 0.5) / side, ((index % side) + 0.5) / side];
      this.positions.set(
        shares.map((share) => share * problem.length),
        3 * index,
      );
    }
    this.normals = new Float64Array(3 * count).map((_, at) => (at % 3 === 0 ? 1 : 0));
    this.tau = new Float64Array(count).fill(1);
    this.squaredRadii = new Float64Array(count).fill(problem.droplets.radius ** 2);
    this.trials = new Float64Array(TRIAL * count);
  }

  /** Takes half of an Euler step, and keeps the whole one as the trial. */
  predict(flow: GradientSampler, step: number): void {
    const { positions, normals, tau, trials } = this;
    const { values } = flow;
    const ageing = 0.5 * step * ranzRate(this.problem);
    for (let index = 0, at = 0, trial = 0; index < tau.length; index++, at += 3, trial += TRIAL) {
      flow.sample(positions, at, 12);
      const v0 = normals[at];
      const v1 = normals[at + 1];
      const v2 = normals[at + 2];
      for (let axis = 0; axis < 3; axis++) {
        const drift = 0.5 * step * values[axis];
        const turn = -0.5 * step * (values[3 + axis] * v0 + values[6 + axis] * v1 + values[9 + axis] * v2);
        trials[trial + axis] = (positions[at + axis] += drift) + drift;
        trials[trial + 3 + axis] = (normals[at + axis] += turn) + turn;
      }
      const age = ageing * (v0 * v0 + v1 * v1 + v2 * v2);
      trials[trial + 7] = this.concentration(index);
      trials[trial + 6] = (tau[index] += age) + age;
    }
  }

  correct(flow: GradientSampler, step: number): void {
    const { problem, positions, normals, tau, trials, squaredRadii } = this;
    const { values } = flow;
    const ageing = 0.5 * step * ranzRate(problem);
    for (let index = 0, at = 0, trial = 0; index < tau.length; index++, at += 3, trial += TRIAL) {
      flow.sample(trials, trial, 12);
      const v0 = trials[trial + 3];
      const v1 = trials[trial + 4];
      const v2 = trials[trial + 5];
      for (let axis = 0; axis < 3; axis++) {
        positions[at + axis] += 0.5 * step * values[axis];
        normals[at + axis] -=
          0.5 * step * (values[3 + axis] * v0 + values[6 + axis] * v1 + values[9 + axis] * v2);
      }
      tau[index] += ageing * (v0 * v0 + v1 * v1 + v2 * v2);
      squaredRadii[index] = grown(
        problem,
        squaredRadii[index],
        step,
        trials[trial + 7],
        1 / Math.sqrt(trials[trial + 6]),
      );
    }
  }

  concentration(index: number): number {
    return 1 / Math.sqrt(this.tau[index]);
  }

  /** ρ of each piece. */
  stretching(): Float64Array {
    const { normals } = this;
    return this.tau.map((_, index) =>
      Math.hypot(normals[3 * index], normals[3 * index + 1], normals[3 * index + 2]),
    );
  }
}
