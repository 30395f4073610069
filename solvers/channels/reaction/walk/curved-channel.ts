// Runge–Kutta in the straightened coordinates (x, η), then a jump in the physical ones. A particle that lands a
// height e beyond a wall of slope s is mirrored in its tangent:  x += 2es/(1 + s²),  Y −= 2e/(1 + s²).
import { equalSteps } from '../../../numerics/equal-steps.js';
import type { StreamFunction } from '../../flow/stream-function.js';
import { stretchingAt } from '../../flow/stretching.js';
import type { Walls } from '../../flow/walls.js';
import type { Channel } from './channel.js';
import type { Cloud } from './cloud.js';

const MOST_REFLECTIONS = 10;
const STAGE_WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

const clamped = (eta: number): number => (eta > 1 ? 1 : eta < -1 ? -1 : eta);

function advect(flow: StreamFunction, cloud: Cloud, step: number, substeps: number): void {
  const { walls } = flow;
  for (let index = 0; index < cloud.count; index++) {
    let x = cloud.x[index];
    let eta = clamped(2 * walls.locate(x).relative(cloud.y[index]));
    for (let substep = 0; substep < substeps; substep++) {
      let shiftX = 0;
      let shiftEta = 0;
      let aheadX = x;
      let aheadEta = eta;
      for (let stage = 0; stage < 4; stage++) {
        flow.sampleVelocity(aheadX, aheadEta);
        shiftX += STAGE_WEIGHTS[stage] * flow.u;
        shiftEta += STAGE_WEIGHTS[stage] * flow.etaRate;
        const reach = stage < 2 ? step / 2 : step;
        aheadX = x + reach * flow.u;
        aheadEta = clamped(eta + reach * flow.etaRate);
      }
      x += step * shiftX;
      eta = clamped(eta + step * shiftEta);
    }
    cloud.x[index] = x;
    cloud.y[index] = walls.locate(x).ordinate(eta / 2);
  }
}

/** A jump that the reflections cannot bring back inside is cancelled. */
export function jump(walls: Walls, cloud: Cloud, index: number, dx: number, dy: number): void {
  let x = cloud.x[index] + dx;
  let y = cloud.y[index] + dy;
  for (let reflections = 0; reflections <= MOST_REFLECTIONS; reflections++) {
    const relative = walls.locate(x).relative(y);
    if (Math.abs(relative) <= 0.5) {
      cloud.x[index] = x;
      cloud.y[index] = y;
      return;
    }
    const side = Math.sign(relative) / 2;
    const slope = walls.slope(side);
    const back = (2 * (y - walls.ordinate(side))) / (1 + slope * slope);
    x += back * slope;
    y -= back;
  }
}

export function curvedChannel(flow: StreamFunction): Channel {
  const { walls } = flow;
  return {
    walls,
    move(cloud, step, spread, random) {
      const substeps = equalSteps(step, walls.spacing);
      advect(flow, cloud, step / substeps, substeps);
      for (let index = 0; index < cloud.count; index++)
        jump(walls, cloud, index, spread * random.normal(), spread * random.normal());
    },
    strain: (x, y) => flow.sample(x, 2 * y).strain(),
    stretch: (x, y) => stretchingAt(flow, x, y).stretch,
  };
}
