import type { Check } from '../../reports/results.js';
import { messageOf, Refusal } from '../../solvers/contract/index.js';
import { Stop } from '../judge/verdict.js';
import type { Outcome } from '../run/jobs.js';

export type CheckHeading = Omit<
  Check,
  'verdict' | 'summary' | 'warnings' | 'seconds' | 'share' | 'comparisons'
>;

/** A refusal is an error unless the solver was only offered the case. */
export function resultOf<T>(outcome: Outcome<T>, who: string, isOffer = false): T {
  if (outcome.status === 'done') return outcome.result;
  if (outcome.status === 'unsound') throw new Stop('fail', outcome.message);
  if (outcome.status === 'failed')
    throw new Stop('error', `${who} gave no answer: ${outcome.message}`, outcome.details);
  throw new Stop(isOffer ? 'unsupported' : 'error', `${who} refused: ${outcome.message}`);
}

/** The record of a check that ended before it could compare anything. */
export function stoppedCheck(heading: CheckHeading, cause: unknown): Check {
  const words = cause instanceof Refusal ? 'the solver refused' : 'the check could not be judged';
  const { verdict, summary, details } =
    cause instanceof Stop ? cause : new Stop('error', `${words}: ${messageOf(cause)}`);
  return { ...heading, verdict, summary, details, warnings: [], seconds: 0, share: null, comparisons: [] };
}
