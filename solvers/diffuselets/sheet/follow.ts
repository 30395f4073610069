// What the solvers that follow pieces share: their settings and tables, their refusals, and the march to the asked times.
import {
  askedValues,
  Count,
  Positive,
  refuse,
  requireMemory,
  type Answer,
  type SolveContext,
} from '../../contract/index.js';
import type { SheetProblem } from '../../contract/kinds/scalar-sheet.js';
import { march } from '../../numerics/march.js';
import { Recorder, type Views } from '../../numerics/recorder.js';

export const ENSEMBLE_TABLES = ['statistics', 'pdf', 'stretching'];
const ONE_SHEET_TABLES = ['spectrum', 'correlation', 'elements', 'probe'];
export const SHEET_TABLES = [...ENSEMBLE_TABLES, ...ONE_SHEET_TABLES];

export const sheetSettings = {
  resolution: Count({ default: 64, description: 'Pieces along each edge or, if scattered, each axis' }),
  dt: Positive({ default: 0.01, description: 'The longest step in a flow written as expressions' }),
};

export const hasRandomPhases = ({ flow }: SheetProblem): boolean =>
  'sine' in flow && flow.sine.phases === 'random';

/** Legs or steps, to the last asked time. */
export function stepCount({ flow, edges, ask }: SheetProblem, dt: number): number {
  return Math.max(...askedValues(ask, 't')) * ('sine' in flow ? edges.length + 1 : 1 / dt);
}

/** `doubles` is how many numbers the solver holds for each of its `count` pieces. */
export function requireSolvable(problem: SheetProblem, count: number, doubles: number): void {
  const { scattered, ask } = problem;
  if (hasRandomPhases(problem) && !scattered)
    refuse('random phases describe an ensemble of flows, not one sheet: give the phases, or set "scattered"');
  const table = ONE_SHEET_TABLES.find((name) => ask[name]);
  if (scattered && table) refuse(`the table "${table}" needs one sheet, and this one is scattered`);
  requireMemory(8 * count * (doubles + 8 + 16 * (ask.elements?.t.length ?? 0)), `${count} pieces`);
}

export interface Follower {
  /** Whatever must stay finite. */
  state: Float64Array;
  /** Infinite if `advance` is exact. */
  largestStep: number;
  advance(time: number, end: number): void;
  views(): Views;
}

export function follow({ ask }: SheetProblem, follower: Follower, context: SolveContext): Answer {
  const recorder = new Recorder(ask);
  const times = askedValues(ask, 't');
  let next = 0;
  march(
    times,
    {
      largestStep: () => follower.largestStep,
      // An exact step ends on the asked time itself, so that rounding leaves no gap between two parts of a leg.
      advance: (time, step) =>
        follower.advance(time, follower.largestStep < Infinity ? time + step : times[next]),
      arrive(time) {
        const { state } = follower;
        for (let at = 0; at < state.length; at++)
          if (!Number.isFinite(state[at]))
            throw new Error(
              `the sheet blew up by t = ${time}: the velocity is not finite, dt is too long, or the stretching has outgrown double precision`,
            );
        recorder.record(time, follower.views());
        next++;
      },
    },
    context,
  );
  return recorder.answer();
}
