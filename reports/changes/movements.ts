// What differs between two results of one check, by more than round-off or timing noise.
import { isFinite, largestMagnitude } from '../collections.js';
import type { Change, Check, Comparison } from '../results.js';
import { formatNumber, formatOrder, formatSeconds } from '../text/format.js';

const ERROR_RATIO = 1.01;
const ROUND_OFF = 1e-12;
const ORDER_STEP = 0.05;
const TIME_RATIO = 1.5;
const TIME_STEP = 0.25;

export interface Movement {
  what: Change['moved'][number];
  phrase: string;
  worse: boolean;
  /** Ranks movements of one kind. */
  size: number;
}

const ratioOf = (a: number, b: number): number => Math.max(a, b) / Math.min(a, b);
const fromTo = (a: number, b: number, format: (value: number) => string): string =>
  `${b > a ? 'rose' : 'fell'} from ${format(a)} to ${format(b)}`;

/** The earlier comparison of the same column. A column may be compared more than once, so position counts. */
export function counterpart(
  comparison: Comparison,
  now: Comparison[],
  earlier: Comparison[],
): Comparison | undefined {
  const alike = ({ table, column }: Comparison): boolean =>
    table === comparison.table && column === comparison.column;
  return earlier.filter(alike)[now.filter(alike).indexOf(comparison)];
}

function errorMovement(name: string, a: number | null, b: number | null, floor: number): Movement[] {
  if (!isFinite(a) || !isFinite(b) || Math.abs(b - a) <= floor || ratioOf(a, b) <= ERROR_RATIO) return [];
  const phrase = `error of ${name} ${fromTo(a, b, formatNumber)}`;
  return [{ what: 'error', phrase, worse: b > a, size: ratioOf(a + floor, b + floor) }];
}

function comparisonMovements(before: Comparison, after: Comparison): Movement[] {
  const scale = largestMagnitude(after.data?.expected ?? [after.worst?.expected ?? 0]);
  const floor = ROUND_OFF * (scale || 1);
  const norm = after.norm ?? 'Linf';
  const found = errorMovement(after.column, before.norms[norm], after.norms[norm], floor);
  for (const key of ['rtol', 'atol'] as const) {
    const [a, b] = [before[key], after[key]];
    if (a === b || ratioOf(a, b) <= ERROR_RATIO) continue;
    const phrase = `${key} of ${after.column} ${fromTo(a, b, formatNumber)}`;
    found.push({ what: 'tolerance', phrase, worse: b > a, size: ratioOf(a, b) });
  }
  return found;
}

/** A baseline that was stored anew passes with no error, so only its values show that the answer changed. */
function baselineMovement({ data: before }: Comparison, { data: after, column }: Comparison): Movement[] {
  if (!before || !after || JSON.stringify(before.coordinates) !== JSON.stringify(after.coordinates))
    return [];
  const size = largestMagnitude(
    after.expected.map((now, row) => (now ?? NaN) - (before.expected[row] ?? NaN)),
  );
  if (size <= ROUND_OFF * largestMagnitude(after.expected)) return [];
  const phrase = `stored values of ${column} changed by up to ${formatNumber(size)}`;
  return [{ what: 'reference', phrase, worse: true, size }];
}

function convergenceMovements({ convergence: before }: Check, { convergence: after }: Check): Movement[] {
  if (!before || !after) return [];
  const [was, is] = [before.levels.at(-1), after.levels.at(-1)];
  const found = errorMovement(after.column, was?.error ?? null, is?.error ?? null, 10 * after.floor);
  for (const [what, name, a, b] of [
    ['order', 'order', before.observed, after.observed],
    ['tolerance', 'expected order', before.expected, after.expected],
  ] as const) {
    if (!isFinite(a) || !isFinite(b) || Math.abs(b - a) <= ORDER_STEP) continue;
    found.push({ what, phrase: `${name} ${fromTo(a, b, formatOrder)}`, worse: b < a, size: Math.abs(b - a) });
  }
  return found;
}

const PRIORITY: Movement['what'][] = ['tolerance', 'reference', 'order', 'error', 'time'];

export const graverFirst = (a: Movement, b: Movement): number =>
  Number(b.worse) - Number(a.worse) ||
  PRIORITY.indexOf(a.what) - PRIORITY.indexOf(b.what) ||
  b.size - a.size ||
  0;

/** The gravest movement of each kind, gravest first. */
export function movements(before: Check, after: Check): Movement[] {
  const found = convergenceMovements(before, after);
  for (const comparison of after.comparisons) {
    const earlier = counterpart(comparison, after.comparisons, before.comparisons);
    if (!earlier) continue;
    found.push(...comparisonMovements(earlier, comparison));
    const isStored = ['baseline', 'table'].includes(after.reference.type);
    if (isStored) found.push(...baselineMovement(earlier, comparison));
  }
  const dropped = before.comparisons.find((old) => !counterpart(old, before.comparisons, after.comparisons));
  const lost = dropped?.column ?? (before.convergence && !after.convergence ? 'the order' : undefined);
  if (lost !== undefined && after.verdict === 'pass')
    found.push({ what: 'tolerance', phrase: `${lost} is no longer checked`, worse: true, size: Infinity });
  const [a, b] = [before.seconds, after.seconds];
  if (Math.abs(b - a) > TIME_STEP && ratioOf(a, b) > TIME_RATIO && ![before, after].some(hasNoAnswer))
    found.push({
      what: 'time',
      phrase: `CPU time ${fromTo(a, b, formatSeconds)}`,
      worse: b > a,
      size: ratioOf(a, b),
    });
  return found.sort(graverFirst).filter(({ what }, at) => found.findIndex((m) => m.what === what) === at);
}

const hasNoAnswer = ({ verdict }: Check): boolean => verdict === 'error' || verdict === 'unsupported';
