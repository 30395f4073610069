import type { Check, Verdict } from './results.js';

type Ranked = Pick<Check, 'verdict' | 'share'>;

const GRAVITY: Record<Verdict, number> = { fail: 0, error: 1, inconclusive: 2, pass: 3, unsupported: 4 };

/** A failure without a share is a non-finite answer or a wrong shape: as bad as it gets. */
const shareOf = ({ verdict, share }: Ranked): number => share ?? (verdict === 'fail' ? Number.MAX_VALUE : -1);

export function worstFirst<T extends Ranked>(checks: readonly T[]): T[] {
  return checks.toSorted((a, b) => GRAVITY[a.verdict] - GRAVITY[b.verdict] || shareOf(b) - shareOf(a));
}

export function closestToTolerance<T extends Ranked>(checks: readonly T[], count: number): T[] {
  return worstFirst(checks.filter(({ verdict, share }) => verdict === 'pass' && share)).slice(0, count);
}
