import { refuse } from '../contract/index.js';

/** About an hour at 40 ns each. */
const MOST_UPDATES = 1e11;

/** Refuses at once a solve that would seem to hang. */
export function requireWork(updates: number, what: string, advice: string): void {
  if (!(updates <= MOST_UPDATES))
    refuse(`this needs about ${updates.toExponential(0)} ${what} and the limit is 1e+11; ${advice}`);
}
