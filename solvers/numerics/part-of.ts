import type { SolveContext } from '../contract/index.js';

/** A context for the part of a solve that takes its progress from `start` to `end`. */
export function partOf(context: SolveContext | undefined, start: number, end: number): SolveContext {
  return { progress: (fraction) => context?.progress(start + fraction * (end - start)) };
}
