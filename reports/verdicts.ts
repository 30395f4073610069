// The words that every rendering shares. Kept apart from the schema, so that the page need not carry TypeBox.
import type { Check, Claim, Verdict } from './results.js';

export const VERDICTS = ['pass', 'fail', 'inconclusive', 'error', 'unsupported'] as const;

/** Worst first. */
export const CHANGE_KINDS = ['broke', 'gone', 'moved', 'mended', 'new'] as const;

export const PROOFS: Record<Check['reference']['proves'], string> = {
  right: 'Held against an independent truth: a pass proves the solver right on this problem.',
  consistent: 'Held against another solve: a pass proves consistency, and both may be wrong.',
  unchanged: 'Held against a baseline: a pass proves that the answer is unchanged, and nothing more.',
  nothing: 'Nothing was compared.',
};

export const CLAIM_STATUS: Record<Claim['status'], string> = {
  reproduced: 'reproduced',
  'not-reproduced': 'not reproduced',
  'out-of-reach': 'out of reach',
  unknown: 'no answer',
};

export function isRed(verdict: Verdict): boolean {
  return verdict !== 'pass' && verdict !== 'unsupported';
}
