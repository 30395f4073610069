// Time stepping that lands on every asked time: Δt = s/⌈s/Δt₀⌉, with s the time left to the next one.
import type { SolveContext } from '../contract/index.js';
import { brief } from './brief.js';

const MOST_STEPS = 1e12;

export interface Stepper {
  /** Δt₀ for a step that starts at `time`. It may be infinite. */
  largestStep(time: number): number;
  advance(time: number, step: number): void;
  /** Called once at each asked time. */
  arrive(time: number): void;
}

/** The fewest equal steps, none above `largestStep` but for rounding, that cover `span`. */
export function stepsToCover(span: number, largestStep: number): number {
  const steps = Math.max(1, Math.ceil(span / largestStep - 1e-9));
  if (largestStep > 0 && steps <= MOST_STEPS) return steps;
  throw new Error(
    `the time step has shrunk to ${largestStep.toPrecision(3)}: the solution blows up, or is too stiff to follow`,
  );
}

/** Steps from t = 0 through `times`, which ascend (see `askedValues`). */
export function march(times: readonly number[], stepper: Stepper, context?: SolveContext): void {
  const end = times[times.length - 1];
  let time = 0;
  for (const target of times) {
    let [planned, step, stepsLeft] = [NaN, 0, 0];
    while (time < target) {
      const largest = stepper.largestStep(time);
      // An unchanged Δt₀ keeps its plan, so that rounding in the clock cannot add a step.
      if (largest !== planned) {
        planned = largest;
        stepsLeft = stepsToCover(target - time, largest);
        step = (target - time) / stepsLeft;
      }
      stepper.advance(time, step);
      time = target - --stepsLeft * step;
      context?.progress(time / end);
    }
    stepper.arrive(target);
  }
}

/** Turns a blow-up into an error, so that no table of NaN leaves a solver. */
export function requireFinite(values: Float64Array, time: number): void {
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index]))
      throw new Error(`the solution blew up: it is not finite by t = ${brief(time, 6)}`);
  }
}
