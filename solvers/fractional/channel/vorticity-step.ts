// The flow at the new level, driven by the new stress:
//   Re·[D^αΩ + (v·∇Ω)ⁿ⁻¹] = ν∇²[θΩⁿ + (1−θ)Ωⁿ⁻¹] + (1−ν)/We · curl div Cⁿ
import type { ViscoelasticProblem } from '../../contract/kinds/viscoelastic-channel.js';
import { addScaled } from '../../numerics/vectors.js';
import { setAdvection } from '../advection-stencil.js';
import { Stencil } from '../stencil.js';
import type { Step } from '../time/march-with-memory.js';
import type { ChannelGrid } from './channel-grid.js';
import { setVorticity, type Kinematics } from './kinematics.js';
import type { ChannelSettings } from './settings.js';
import type { ChannelState, Tensor } from './state.js';
import { modalSolver, sweepingSolver } from './stream-solver.js';

/** target += factor·curl div C */
function curlOfDivergence(
  grid: ChannelGrid,
  { xx, xy, yy }: Tensor,
  isCompact: boolean,
): (target: Float64Array, factor: number) => void {
  const [forceX, forceY] = [grid.field(), grid.field()];
  return (target, factor) => {
    grid.addSlopeX(forceX.fill(0), 1, xx);
    grid.addSlopeY(forceY.fill(0), 1, yy);
    if (isCompact) grid.addCurvature(target, factor, -factor, xy);
    else {
      grid.addSlopeY(forceX, 1, xy);
      grid.addSlopeX(forceY, 1, xy);
    }
    grid.addSlopeX(target, factor, forceY);
    grid.addSlopeY(target, -factor, forceX);
  };
}

export function vorticityStepper(
  { reynolds, weissenberg, viscosityRatio }: ViscoelasticProblem,
  grid: ChannelGrid,
  flow: Kinematics,
  state: ChannelState,
  settings: ChannelSettings,
): (step: Step) => void {
  const advection = new Stencil(grid.mesh, 2);
  const addElasticTorque = curlOfDivergence(grid, state.conformation, settings.stressStencil === 'compact');
  const implicitViscosity = settings.theta * viscosityRatio;
  const solve =
    settings.linearSolver === 'gauss-seidel'
      ? sweepingSolver(grid, implicitViscosity, state)
      : modalSolver(grid, implicitViscosity, settings.wallVorticity === 'lagged');
  const change = grid.field();

  return ({ lead, memory }) => {
    [flow.u, flow.v].forEach((velocity, axis) => setAdvection(advection, axis, velocity, settings.upwind));
    addScaled(change.fill(0), -reynolds, memory);
    advection.apply(-reynolds, state.vorticity, change);
    grid.addCurvature(change, viscosityRatio, viscosityRatio, state.vorticity);
    addElasticTorque(change, (1 - viscosityRatio) / weissenberg);
    grid.onWalls((node) => (change[node] = 0));
    solve(change, reynolds * lead);
    addScaled(state.disturbance, 1, change);
    setVorticity(grid, state);
  };
}
