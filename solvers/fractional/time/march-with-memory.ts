// Steps a state through a clock's levels. Asked times between levels are interpolated linearly.
import type { SolveContext } from '../../contract/index.js';
import { requireFinite } from '../../numerics/march.js';
import { norm } from '../../numerics/vectors.js';
import type { MarchSettings } from '../settings.js';
import type { Clock, Level } from './clock.js';
import { directHistory } from './direct-history.js';
import { exponentialHistory } from './exponential-history.js';
import { effectiveStep, type History } from './history.js';

/** In a step, D^α of the state is lead·(state − previous) + memory. */
export interface Step {
  from: number;
  to: number;
  lead: number;
  memory: Float64Array;
  previous: Float64Array;
}

export interface Evolution {
  order: number;
  state: Float64Array;
  /** The lengths of the leading parts of the state that obey a fractional equation. Each is measured by itself. */
  parts: readonly number[];
  /** Moves `state` to the new level. */
  advance(step: Step): void;
  /** Called once at each asked time. */
  arrive(time: number, state: Float64Array): void;
}

function historyOf(order: number, size: number, clock: Clock, settings: MarchSettings): History | undefined {
  if (order === 1 || clock.end === 0) return undefined;
  return settings.history === 'direct'
    ? directHistory(order, size, clock)
    : exponentialHistory(order, size, clock, settings.historyTolerance);
}

/** The largest ‖increment‖/‖previous‖ of the parts. After a part that was zero, it is below no threshold. */
function relativeChange(parts: readonly number[], increment: Float64Array, previous: Float64Array): number {
  let start = 0;
  const changes = parts.map((length) => {
    const [change, size] = [increment, previous].map((values) =>
      norm(values.subarray(start, start + length)),
    );
    start += length;
    return size > 0 ? change / size : Infinity;
  });
  return Math.max(...changes);
}

function setDifference(target: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] = a[at] - b[at];
}

/** `times` ascend. Returns the count of steps. */
export function marchWithMemory(
  evolution: Evolution,
  times: readonly number[],
  clock: Clock,
  settings: MarchSettings,
  context: SolveContext,
): number {
  const { order, state, parts } = evolution;
  const size = parts.reduce((sum, length) => sum + length);
  const history = historyOf(order, size, clock, settings);
  const previous = state.slice();
  const [increment, noMemory] = [new Float64Array(size), new Float64Array(size)];
  const change = (): number => relativeChange(parts, increment, previous);
  let last: Level = { index: 0, time: 0, step: 0 };
  let asked = 0;
  if (times[0] === 0) evolution.arrive(times[asked++], state);

  for (let level = clock.next(last, change); level; last = level, level = clock.next(last, change)) {
    const memory = history && last.index > 0 ? history.advance(last, increment, level) : noMemory;
    previous.set(state);
    evolution.advance({
      from: last.time,
      to: level.time,
      lead: 1 / effectiveStep(order, level.step),
      memory,
      previous,
    });
    requireFinite(state, level.time);
    setDifference(increment, state, previous);
    for (; times[asked] <= level.time; asked++) {
      const back = (level.time - times[asked]) / level.step;
      evolution.arrive(
        times[asked],
        state.map((value, at) => value + back * (previous[at] - value)),
      );
    }
    context.progress(Math.min(1, level.time / clock.end));
  }
  // Rounding may leave the last level just short of the end.
  for (const time of times.slice(asked)) evolution.arrive(time, state);
  return last.index;
}

/** Rough seconds of a solve whose steps cost `work` terms of the history at each value, beside the history itself. */
export function marchCost(
  order: number,
  values: number,
  steps: number,
  work: number,
  { history }: MarchSettings,
): number {
  return 1.5e-9 * values * steps * (work + (order === 1 ? 0 : history === 'direct' ? steps / 2 : 30));
}
