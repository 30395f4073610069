import { tabulate, type Answer, type Row, type Sample } from '../contract/index.js';

/** Tabulates each of these tables that the problem asks for. */
export function answerAsked(
  ask: Record<string, Sample>,
  tables: Record<string, (point: Row) => Row>,
): Answer {
  const asked = Object.keys(tables).filter((name) => ask[name]);
  return Object.fromEntries(asked.map((name) => [name, tabulate(ask[name], tables[name])]));
}
