// The scalar as a cloud of tracers that walk with the flow. An absorbed tracer keeps its place, with no weight.
import type { SolveContext } from '../../contract/index.js';
import { equalSteps } from '../../numerics/equal-steps.js';
import { requireFinite } from '../../numerics/march.js';
import type { Views } from '../../numerics/recorder.js';
import type { TracerCloud } from '../particles/tracer-cloud.js';
import type { Walker } from './walker.js';

const WALKS_BETWEEN_REPORTS = 1024;

/** The tables at each time, which must be asked in ascending order up to `end`. */
export function forwardViews(
  cloud: TracerCloud,
  walker: Walker,
  dt: number,
  end: number,
  context: SolveContext,
): (time: number) => Views {
  const { positions, weights } = cloud;
  const { event } = walker;
  let now = 0;
  return (time) => {
    const steps = equalSteps(time - now, dt);
    for (let tracer = 0; tracer < weights.length && steps > 0; tracer++) {
      if (tracer % WALKS_BETWEEN_REPORTS === 0)
        context.progress((now + ((time - now) * tracer) / weights.length) / end);
      if (weights[tracer] === 0) continue;
      for (let axis = 0; axis < 3; axis++) event[axis] = positions[3 * tracer + axis];
      event[3] = now;
      walker.walk(time, steps);
      for (let axis = 0; axis < 3; axis++) positions[3 * tracer + axis] = event[axis];
      weights[tracer] *= walker.weight;
    }
    now = time;
    requireFinite(weights, time);
    return cloud.views();
  };
}
