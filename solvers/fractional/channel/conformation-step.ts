// The conformation tensor at every node, walls included, with relaxation at the new level:
//   D^αC = (S − v·∇C)ⁿ⁻¹ + (I − Cⁿ)/We
//   S_xx = 2(u_x C_xx + p C_xy),   S_xy = p C_yy + m C_xx,   S_yy = 2(m C_xy − u_x C_yy)
// Upper-convected stretching has p = u_y and m = v_x; the transposed form has them the other way round.
import type { ViscoelasticProblem } from '../../contract/kinds/viscoelastic-channel.js';
import { brief } from '../../numerics/brief.js';
import { neighboursAlong } from '../mesh.js';
import type { Step } from '../time/march-with-memory.js';
import type { ChannelGrid } from './channel-grid.js';
import type { Kinematics } from './kinematics.js';
import { COMPONENTS, leastEigenvalue, stateIn, type Tensor } from './state.js';
import { setSlopes } from './tensor-slopes.js';

interface Direction {
  velocity: Float64Array;
  spacing: number;
  behind: Int32Array;
  ahead: Int32Array;
}

/** rate −= u·c_x, from the values c ± slope/2 on the upwind side of each face. */
function subtractAdvection(
  rate: Float64Array,
  c: Float64Array,
  slope: Float64Array,
  direction: Direction,
): void {
  const { velocity, behind, ahead } = direction;
  const perLength = 1 / direction.spacing;
  for (let node = 0; node < rate.length; node++) {
    const u = velocity[node];
    const upstream = u > 0 ? behind[node] : ahead[node];
    rate[node] -=
      perLength * (Math.abs(u) * (c[node] - c[upstream]) + 0.5 * u * (slope[node] - slope[upstream]));
  }
}

export function conformationStepper(
  problem: ViscoelasticProblem,
  grid: ChannelGrid,
  flow: Kinematics,
  tensor: Tensor,
): (step: Step) => void {
  const { xx, xy, yy } = tensor;
  const [rate, slopes] = [0, 1].map((): Tensor => ({ xx: grid.field(), xy: grid.field(), yy: grid.field() }));
  const [south, north] = [-1, 1].map((offset) => neighboursAlong(grid.mesh.axes[1], grid.size, offset));
  const directions: Direction[] = [
    { velocity: flow.u, spacing: grid.dx, behind: grid.west, ahead: grid.east },
    { velocity: flow.v, spacing: grid.dy, behind: south, ahead: north },
  ];
  const { uX } = flow;
  const [p, m] = problem.stretching === 'transposed' ? [flow.vX, flow.uY] : [flow.uY, flow.vX];
  const relaxation = 1 / problem.weissenberg;

  function lostPositivity(node: number, { to, lead }: Step): Error {
    const { x, y } = grid.mesh.points;
    const largest = [xx, yy].reduce((most, values) => values.reduce((a, b) => Math.max(a, b), most), 0);
    const waveNumber =
      ((1 - problem.viscosityRatio) * largest * relaxation) / (problem.reynolds * (lead * grid.dx) ** 2);
    return new Error(
      `the conformation tensor is no longer positive definite at t = ${brief(to)}, x = ${brief(x[node])}, ` +
        `y = ${brief(y[node])}; take more steps (the elastic wave number, which should stay below 2, is ${brief(waveNumber)})`,
    );
  }

  return (step) => {
    const { xx: rateXx, xy: rateXy, yy: rateYy } = rate;
    for (let node = 0; node < xx.length; node++) {
      rateXx[node] = 2 * (uX[node] * xx[node] + p[node] * xy[node]) + relaxation * (1 - xx[node]);
      rateXy[node] = p[node] * yy[node] + m[node] * xx[node] - relaxation * xy[node];
      rateYy[node] = 2 * (m[node] * xy[node] - uX[node] * yy[node]) + relaxation * (1 - yy[node]);
    }
    for (const direction of directions) {
      setSlopes(slopes, tensor, direction.behind, direction.ahead);
      for (const name of COMPONENTS) subtractAdvection(rate[name], tensor[name], slopes[name], direction);
    }
    const memory = stateIn(step.memory, grid.size).conformation;
    const span = 1 / (step.lead + relaxation);
    for (let node = 0; node < xx.length; node++) {
      xx[node] += span * (rateXx[node] - memory.xx[node]);
      xy[node] += span * (rateXy[node] - memory.xy[node]);
      yy[node] += span * (rateYy[node] - memory.yy[node]);
      if (!(leastEigenvalue(xx[node], xy[node], yy[node]) > 0)) throw lostPositivity(node, step);
    }
  };
}
