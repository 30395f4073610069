import type { Verdict } from '../../reports/results.js';
import type { Flaw } from '../../solvers/contract/index.js';

export interface Ruling {
  verdict: Verdict;
  summary: string;
}

/** Ends a check early, where nothing further can be compared. */
export class Stop extends Error implements Ruling {
  flaw?: Flaw;
  /** The value of the ladder's setting at which it came. */
  level?: number;

  constructor(
    readonly verdict: Verdict,
    readonly summary: string,
    readonly details?: string,
  ) {
    super(summary);
  }
}

const WORST_FIRST: readonly Verdict[] = ['error', 'fail', 'inconclusive', 'unsupported', 'pass'];

/** The first of the worst rulings. */
export function worstOf<T extends Ruling>(rulings: readonly T[]): T {
  return rulings.reduce((a, b) => (WORST_FIRST.indexOf(b.verdict) < WORST_FIRST.indexOf(a.verdict) ? b : a));
}
