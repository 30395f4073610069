// Error against CPU time, wherever several solvers or schemes answer one problem.
import { distinct, groupBy } from '../collections.js';
import type { Check, Convergence } from '../results.js';
import { NORM_NAMES } from './convergence.js';
import { errorAxis, type Curve, type Plot } from './plot.js';

export interface Contest {
  plot: Plot;
  checks: Check[];
}

export const solverName = ({ solver, label }: Check): string => (label ? `${solver}: ${label}` : solver);

type Measure = Pick<Convergence, 'table' | 'column' | 'norm'>;

/** A ladder gives a curve. A single solve gives a point, if it was compared in the same column. */
function curveOf(check: Check, { table, column, norm }: Measure): Curve[] {
  const isMeasured = (of: Omit<Measure, 'norm'>): boolean => of.table === table && of.column === column;
  const { convergence, comparisons, seconds } = check;
  const points = !convergence
    ? comparisons
        .filter(isMeasured)
        .slice(0, 1)
        .map(({ norms }) => ({ seconds, error: norms[norm] }))
    : isMeasured(convergence) && convergence.norm === norm
      ? convergence.levels
      : [];
  const shown = points.filter((point) => point.seconds > 0 && point.error);
  if (shown.length === 0) return [];
  return [
    {
      label: solverName(check),
      style: 'line-points',
      x: shown.map((p) => p.seconds),
      y: shown.map((p) => p.error),
    },
  ];
}

function contestsOf(rivals: Check[]): Contest[] {
  const ladders = rivals.flatMap(({ convergence }) => convergence ?? []);
  const measures: Measure[] =
    ladders.length > 0
      ? ladders
      : rivals[0].comparisons.slice(0, 1).map((c) => ({ ...c, norm: c.norm ?? 'Linf' }));
  return [
    ...groupBy(measures, ({ table, column, norm }) => JSON.stringify([table, column, norm])).values(),
  ].flatMap(([measure]) => {
    const checks = rivals.filter((check) => curveOf(check, measure).length > 0);
    if (distinct(checks.map(solverName)).length < 2) return [];
    const series = checks.flatMap((check) => curveOf(check, measure));
    const plot = {
      title: checks[0].title,
      subtitle: distinct(checks.map((check) => check.case)).join(', '),
      x: { label: 'CPU time (s)', log: true },
      y: errorAxis(`${NORM_NAMES[measure.norm]} error of ${measure.column}`, series),
      series,
    };
    return [{ plot, checks }];
  });
}

/** Solves of under 10 ms are mostly warm-up, so charts with more of the longer ones come first. */
const timedPoints = ({ plot }: Contest): number =>
  plot.series.flatMap(({ x }) => x).filter((seconds) => (seconds ?? 0) >= 0.01).length;

/** Only errors against a truth count: the distance to a baseline or to another solve is no precision. */
export function workPrecision(checks: Check[]): Contest[] {
  const judged = checks.filter(({ problem, reference }) => problem && reference.proves === 'right');
  return [...groupBy(judged, ({ problem }) => JSON.stringify(problem)).values()]
    .filter((rivals) => rivals.length > 1)
    .flatMap(contestsOf)
    .sort((a, b) => timedPoints(b) - timedPoints(a));
}
