import { extent, groupBy, indices, isFinite } from '../collections.js';
import type { Comparison } from '../results.js';
import { formatNumber } from '../text/format.js';
import type { Axis, Curve, Plot, Values } from './plot.js';
import {
  boundsOf,
  errorsOf,
  rowNumbersOf,
  wantsLog,
  worstRowOf,
  type Coordinate,
  type Data,
} from './rows.js';

/** One curve for each value of `by`, or all of them as one curve with gaps if it has a role. */
function curvesOf(x: Values, by: Coordinate | undefined, whole: Omit<Curve, 'x'>): Curve[] {
  const keys = by?.values;
  const ordered = indices(x.length).sort((a, b) => (x[a] ?? 0) - (x[b] ?? 0));
  const groups = [...groupBy(ordered, (row) => keys?.[row])];
  const curve = (label: string, rows: number[]): Curve => {
    const pick = (values: Values): Values => rows.map((row) => values[row] ?? null);
    return {
      ...whole,
      label,
      x: pick(x),
      y: pick(whole.y),
      interval: whole.interval && pick(whole.interval),
    };
  };
  if (!keys || whole.role) return [curve(whole.label, groups.flatMap(([, rows]) => [-1, ...rows]).slice(1))];
  return groups.map(([key, rows]) => curve(`${whole.label}, ${by?.name} = ${formatNumber(key, 6)}`, rows));
}

/** Over the first coordinate, with a curve for each value of the second; with no coordinate, over the rows. */
export function comparisonCurves(
  comparison: Comparison,
  data: Data,
  [along, by]: Coordinate[],
  earlier?: Data,
): Plot[] {
  const { column, norm, verdict } = comparison;
  const { got, expected, interval } = data;
  const numbers = rowNumbersOf(comparison, data);
  const positions = along?.values ?? numbers ?? indices(got.length);
  const draw = (from: Data, whole: Omit<Curve, 'x'>): Curve[] =>
    curvesOf(
      along ? from.coordinates[along.name] : positions,
      by && { ...by, values: from.coordinates[by.name] },
      whole,
    );
  const x: Axis = {
    label: along?.name ?? (numbers ? 'row' : 'place among the rows shown'),
    log: along && wantsLog(along.levels),
  };
  const line = !along ? 'points' : along.levels.length > 40 ? 'line' : 'line-points';
  const worst = worstRowOf(comparison, data);
  const ring = (y: Values): Curve[] =>
    isFinite(y[worst])
      ? [{ label: 'worst point', style: 'points', role: 'worst', x: [positions[worst]], y: [y[worst]] }]
      : [];

  // A band that spans decades would hide its narrow part, so the error is then drawn in units of the tolerance.
  const bounds = boundsOf(comparison, data);
  const [narrowest, widest] = extent(bounds);
  const hasBand = !norm && widest > 0;
  const isScaled = hasBand && narrowest > 0 && widest > narrowest * (by ? 1 : 10);
  const scaled = (from: Data, values: Values): Values => {
    const units = boundsOf(comparison, from);
    return isScaled ? values.map((value, row) => (value ?? NaN) / units[row]) : values;
  };
  const errors = scaled(data, errorsOf(data));
  const [edge] = curvesOf(positions, undefined, {
    label: '',
    style: 'line',
    y: scaled(data, bounds),
  });
  return [
    {
      title: 'Solution and reference',
      x,
      y: { label: column, log: x.log && wantsLog(expected) && extent(got)[0] > 0 },
      series: [
        ...draw(data, {
          label: 'solution',
          style: got.length > 300 && along ? 'dashed' : 'points',
          y: got,
          interval,
        }),
        ...draw(data, {
          label: 'reference',
          style: along ? 'line' : 'points',
          y: expected,
          role: by ? undefined : 'reference',
        }),
        ...(earlier
          ? draw(earlier, {
              label: 'before',
              style: along ? 'dashed' : 'points',
              role: 'before',
              y: earlier.got,
            })
          : []),
        ...(verdict === 'pass' ? [] : ring(got)),
      ],
    },
    {
      title: 'Error',
      note: norm ? `The tolerance bounds the ${norm} norm of this error, not each point.` : undefined,
      x,
      y: { label: isScaled ? 'error / tolerance' : 'solution − reference' },
      band: hasBand ? { label: 'tolerance', x: edge.x, halfWidth: edge.y } : undefined,
      series: [
        ...draw(data, {
          label: 'error',
          style: interval ? 'points' : line,
          y: errors,
          interval: interval && scaled(data, interval),
        }),
        ...(earlier
          ? draw(earlier, {
              label: 'before',
              style: line,
              role: 'before',
              y: scaled(earlier, errorsOf(earlier)),
            })
          : []),
        ...ring(errors),
      ],
    },
  ];
}
