// The time levels: t_n = T·(n/N)^r, or steps that double while the solution changes little.
import { invalid, refuse } from '../../contract/index.js';
import type { MarchSettings } from '../settings.js';

export interface Level {
  /** From 1; level 0 is the initial state. */
  index: number;
  time: number;
  /** The time since the level before. */
  step: number;
}

export interface Clock {
  end: number;
  shortestStep: number;
  longestStep: number;
  /** The count of steps, or the least that it can be. */
  fewestSteps: number;
  /** The level after `last`, if there is one. `change` gives the relative change that led to `last`. */
  next(last: Level, change: () => number): Level | undefined;
}

/** Below this a step's reciprocal, and the fastest rate of the history, would overflow. */
const SHORTEST_STEP = 1e-290;

function gradedClock(end: number, steps: number, grading: number): Clock {
  const timeAt = (index: number): number => end * (index / steps) ** grading;
  // Equal steps are equal to the bit, so that a factored matrix serves them all.
  const stepTo = (index: number): number => (grading === 1 ? end / steps : timeAt(index) - timeAt(index - 1));
  if (stepTo(1) < SHORTEST_STEP)
    refuse(`grading ${grading} makes the first of ${steps} steps too short to represent`);
  return {
    end,
    shortestStep: stepTo(1),
    longestStep: stepTo(steps),
    fewestSteps: steps,
    next: ({ index }) =>
      index < steps ? { index: index + 1, time: timeAt(index + 1), step: stepTo(index + 1) } : undefined,
  };
}

function doublingClock(end: number, { delta, dtMin, dtMax }: NonNullable<MarchSettings['adaptive']>): Clock {
  if (dtMin > dtMax) invalid('settings.adaptive', `dtMin (${dtMin}) must not be above dtMax (${dtMax})`);
  return {
    end,
    shortestStep: dtMin,
    longestStep: dtMax,
    fewestSteps: Math.ceil(end / dtMax),
    next({ index, time, step: last }, change) {
      if (time >= end * (1 - 1e-12)) return undefined;
      const step = index === 0 ? dtMin : last < dtMax && change() < delta ? Math.min(2 * last, dtMax) : last;
      return { index: index + 1, time: time + step, step };
    },
  };
}

export function clockOf(
  end: number,
  { adaptive, steps, grading }: MarchSettings,
  defaultSteps: number,
): Clock {
  if (end === 0) return { end, shortestStep: 0, longestStep: 0, fewestSteps: 0, next: () => undefined };
  return adaptive ? doublingClock(end, adaptive) : gradedClock(end, steps ?? defaultSteps, grading);
}
