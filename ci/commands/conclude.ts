import { join, resolve } from 'node:path';
import { changesText } from '../../reports/changes/changes-text.js';
import { compareRuns } from '../../reports/changes/compare-runs.js';
import { worstFirst } from '../../reports/ranking.js';
import { isRed, type Check, type Results } from '../../reports/results.js';
import { saveResults } from '../run/save.js';
import { oneLine, printJson, type Format } from './print.js';

const MOST_SHOWN = 30;

export interface Conclusion {
  out: string;
  format: Format;
  against?: string;
}

export function redCheckText({
  verdict,
  id,
  summary,
  details,
  command,
  property,
  comparisons,
}: Check): string {
  const evidence = comparisons.length === 0 && details ? details.split('\n').slice(-8) : [];
  const solves = property?.counterexample?.solves.map((solve) => `solve:  ${solve.command}`) ?? [];
  const lines = [summary, ...evidence.map((line) => `| ${line}`), ...solves, `replay: ${command}`];
  return [`${verdict.toUpperCase()} ${id}`, ...lines.map((line) => `  ${line}`)].map(oneLine).join('\n');
}

function resultsText(results: Results): string {
  const red = worstFirst(results.checks.filter(({ verdict }) => isRed(verdict)));
  const warned = results.checks.filter(({ warnings }) => warnings.length > 0).length;
  const { seconds, solves, cached } = results.run;
  const effort = `${seconds.toFixed(1)} s, ${solves} solves${cached > 0 ? ` of which ${cached} cached` : ''}`;
  return [
    ...red.slice(0, MOST_SHOWN).map(redCheckText),
    ...(red.length > MOST_SHOWN ? [`… and ${red.length - MOST_SHOWN} more in the report`] : []),
    ...(results.changes ? [changesText(results.changes)] : []),
    `${results.verdict === 'pass' ? 'PASS' : 'FAIL'}: ${results.summary} (${effort})${warned > 0 ? `; ${warned} with warnings` : ''}`,
  ].join('\n\n');
}

/** Writes the reports, and prints the outcome even if they cannot be written. */
export async function saveAndPrint(
  results: Results,
  { out, format }: Conclusion,
  outcome: { json: unknown; text: string },
): Promise<void> {
  let { text } = outcome;
  try {
    await saveResults(results, out);
    text += `\nReport: ${join(resolve(out), 'index.html')}`;
  } finally {
    if (format === 'json') printJson(outcome.json);
    else console.log(text);
  }
}

/** Writes the reports, prints the outcome and gives the exit status. */
export async function conclude(run: Results, options: Conclusion, earlier?: Results): Promise<number> {
  const results = earlier ? compareRuns(earlier, run) : run;
  await saveAndPrint(results, options, { json: results, text: resultsText(results) });
  return results.verdict === 'pass' ? 0 : 1;
}
