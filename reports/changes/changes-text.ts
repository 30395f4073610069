import { groupBy } from '../collections.js';
import type { Changes } from '../results.js';
import { formatDate, oneLine } from '../text/format.js';

/** The changes as lines for a terminal, at most `limit` of each kind. */
export function changesText(changes: Changes, limit = 20): string {
  const lines = [`Against the run of ${formatDate(changes.against.startedAt)}: ${changes.summary}`].map(
    oneLine,
  );
  for (const [kind, group] of groupBy(changes.checks, (change) => change.kind)) {
    for (const { id, summary } of group.slice(0, limit))
      lines.push(`  ${kind.padEnd(6)}  ${oneLine(`${id}: ${summary}`)}`);
    if (group.length > limit)
      lines.push(`  ${kind.padEnd(6)}  and ${group.length - limit} more, in the report`);
  }
  return lines.join('\n');
}
