// summary.md. Its six tables hold 10 kB each at most, so that it fits a pull-request comment (65,536 characters).
import { groupBy } from '../collections.js';
import { closestToTolerance, worstFirst } from '../ranking.js';
import type { Check, Results } from '../results.js';
import { isRed } from '../verdicts.js';
import { formatDate, formatNumber, formatSeconds, formatShare } from './format.js';
import { code, table, text } from './markdown.js';

function auditSection({ audit }: Results): string[] {
  if (!audit) return [];
  const rows = audit.findings.map((f) => [code(f.suspect), text(f.evidence), code(f.command)]);
  const findings = rows.length > 0 ? [table(['Suspect', 'Evidence', 'Reproduce'], rows, 10)] : [];
  return [`### Audit of ${code(audit.solver)}: ${audit.verdict}`, text(audit.summary), ...findings];
}

function redSection({ checks, changes }: Results): string[] {
  const red = worstFirst(checks.filter(({ verdict }) => isRed(verdict)));
  if (red.length === 0) return [];
  const rows = red.map((check) => [`**${check.verdict}**`, code(check.id), text(check.summary)]);
  return [
    changes ? '### Red checks' : '### What broke',
    table(['Verdict', 'Check', 'Why'], rows, 30),
    `Reproduce the first: ${code(red[0].command)}`,
  ];
}

function changesSection({ changes }: Results): string[] {
  if (!changes) return [];
  const rows = changes.checks.map(({ kind, id, summary }) => [`**${kind}**`, code(id), text(summary)]);
  return [
    `### Since the run of ${text(formatDate(changes.against.startedAt))}`,
    text(changes.summary),
    ...(rows.length > 0 ? [table(['Change', 'Check', 'What happened'], rows, 30)] : []),
  ];
}

function familySection({ checks }: Results): string[] {
  if (checks.length === 0) return [];
  const tests: ((check: Check) => boolean)[] = [
    ({ verdict }) => isRed(verdict),
    ...['right', 'consistent', 'unchanged'].map(
      (proof) => (check: Check) => check.verdict === 'pass' && check.reference.proves === proof,
    ),
    ({ verdict }) => verdict === 'unsupported',
  ];
  const rows = [...groupBy(checks, ({ family }) => family)].map(([family, members]) => [
    text(family),
    ...[members, ...tests.map((test) => members.filter(test))].map(({ length }) => String(length)),
  ]);
  const header = ['Family', 'Checks', 'Red', 'Right', 'Consistent', 'Unchanged', 'Unsupported'];
  return ['### By family', table(header, rows, 40)];
}

function folded(title: string, header: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return [`<details><summary>${title}</summary>`, table(header, rows, 15), '</details>'];
}

export function summaryMarkdown(results: Results): string {
  const { run, checks, claims } = results;
  const closest = closestToTolerance(checks, 5).map(({ id, share }) => [code(id), text(formatShare(share))]);
  const doubted = claims
    .filter(({ status }) => status === 'not-reproduced')
    .map((c) => [text(`${c.paper}, ${c.where}`), text(c.claim), text(c.printed), formatNumber(c.ours, 4)]);
  const scope = [
    `${run.tier} tier`,
    ...(run.filters.length > 0 ? [`only ${run.filters.join(' ')}`] : []),
    ...(run.shard ? [`shard ${run.shard.index}/${run.shard.count}`] : []),
    formatSeconds(run.seconds),
    `peclet ${run.peclet}`,
  ];
  const blocks = [
    `## ${results.verdict === 'pass' ? '✅ peclet: pass' : '❌ peclet: fail'}`,
    text(results.summary),
    ...auditSection(results),
    ...changesSection(results),
    ...redSection(results),
    ...familySection(results),
    ...folded('Closest to their tolerance', ['Check', 'Tolerance used'], closest),
    ...folded('Published claims that do not reproduce', ['Paper', 'Claim', 'Printed', 'Ours'], doubted),
    text(scope.join(' · ')),
  ];
  return `${blocks.join('\n\n')}\n`;
}
