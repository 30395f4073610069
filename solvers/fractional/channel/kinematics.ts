// Vorticity, velocity and its gradient, from the stream function. The base flow's part of each is exact.
import type { ChannelGrid } from './channel-grid.js';
import { baseShear, baseSpeed, type ChannelState } from './state.js';

/** Ω on a wall is Σ WALL_VORTICITY[k]·(ψ_{k+1} − ψ_wall)/Δy², which is exact for a cubic ψ (Briley 1971). */
export const WALL_VORTICITY = [-4, 0.5];

/** Ω = −∇²ψ */
export function setVorticity(grid: ChannelGrid, { vorticity, disturbance }: ChannelState): void {
  const { y } = grid.mesh.points;
  for (let node = 0; node < grid.size; node++) vorticity[node] = -baseShear(y[node]);
  grid.addCurvature(vorticity, -1, -1, disturbance);
  const [first, second] = WALL_VORTICITY;
  grid.onWalls((node, inward) => {
    vorticity[node] +=
      (first * disturbance[node + inward] + second * disturbance[node + 2 * inward]) / grid.dy ** 2;
  });
}

export class Kinematics {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly uX: Float64Array;
  readonly uY: Float64Array;
  readonly vX: Float64Array;

  constructor(private readonly grid: ChannelGrid) {
    [this.u, this.v, this.uX, this.uY, this.vX] = Array.from({ length: 5 }, () => grid.field());
  }

  setVelocity({ disturbance }: ChannelState): void {
    const { grid, u, v } = this;
    const { y } = grid.mesh.points;
    for (let node = 0; node < grid.size; node++) u[node] = baseSpeed(y[node]);
    grid.addSlopeY(u, 1, disturbance);
    grid.addSlopeX(v.fill(0), -1, disturbance);
    grid.onWalls((node) => (u[node] = 0));
  }

  /** After `setVelocity`. */
  setGradient({ disturbance, vorticity }: ChannelState, isCompact: boolean): void {
    const { grid, u, v, uX, uY, vX } = this;
    grid.addSlopeX(uX.fill(0), 1, u);
    if (isCompact) {
      const { y } = grid.mesh.points;
      for (let node = 0; node < grid.size; node++) uY[node] = baseShear(y[node]);
      grid.addCurvature(uY, 0, 1, disturbance);
      grid.addCurvature(vX.fill(0), -1, 0, disturbance);
    } else {
      grid.addSlopeY(uY.fill(0), 1, u);
      grid.addSlopeX(vX.fill(0), 1, v);
    }
    grid.onWalls((node) => (uY[node] = -vorticity[node]));
  }
}
