// What both eigen-expansions share: local = Σ ν_n w_n e^(−ν_n x), and the table of modes.
import { refuse, tabulate, type Answer } from '../contract/index.js';
import type { OpenChannelProblem } from '../contract/kinds/open-channel.js';

export interface Mode {
  /** ν: the mode decays as e^(−νx). */
  eigenvalue: number;
  /** w: its share of the flow rate. */
  weight: number;
}

export function localSherwood(modes: readonly Mode[], x: number): number {
  return modes.reduce(
    (sum, { eigenvalue, weight }) => sum + eigenvalue * weight * Math.exp(-eigenvalue * x),
    0,
  );
}

/** Σ w_n (1 − e^(−ν_n x)): what these modes have taken from the floor by x. */
export function transferredBy(modes: readonly Mode[], x: number): number {
  return modes.reduce((sum, { eigenvalue, weight }) => sum - weight * Math.expm1(-eigenvalue * x), 0);
}

export function highestAskedMode({ ask }: OpenChannelProblem): number {
  return (ask.modes?.n ?? []).reduce((highest, n) => Math.max(highest, n), 0);
}

/** The `modes` table, if it is asked for. */
export function modesTable(problem: OpenChannelProblem, modes: readonly Mode[]): Answer {
  if (!problem.ask.modes) return {};
  const highest = highestAskedMode(problem);
  if (highest > modes.length)
    refuse(`mode ${highest} is asked for and there are only ${modes.length}; raise modes or resolution`);
  return {
    modes: tabulate(problem.ask.modes, ({ n }) => ({
      eigenvalue: modes[n - 1].eigenvalue,
      weight: modes[n - 1].weight,
    })),
  };
}
