import { extent, indices, largestMagnitude } from '../collections.js';
import type { Comparison } from '../results.js';
import { formatPoint } from '../text/format.js';
import type { Curve, Grid, Plot, Values } from './plot.js';
import { errorsOf, wantsLog, worstRowOf, type Coordinate, type Data } from './rows.js';

function gridOf(x: Coordinate, y: Coordinate, values: Values): Grid {
  const [column, line] = [x, y].map(
    ({ levels }) => new Map<unknown, number>(levels.map((level, at) => [level, at])),
  );
  const grid: Values = Array<null>(column.size * line.size).fill(null);
  values.forEach((value, row) => {
    const [i, j] = [column.get(x.values[row]), line.get(y.values[row])];
    if (i !== undefined && j !== undefined) grid[j * column.size + i] = value;
  });
  return { x: x.levels, y: y.levels, values: grid };
}

/** Maps in the plane of two coordinates; the others are held at the worst row's values. */
export function comparisonMaps(
  comparison: Comparison,
  data: Data,
  plane: Coordinate[],
  earlier?: Data,
): Plot[] {
  const worst = Math.max(0, worstRowOf(comparison, data));
  const [x, y] = plane;
  const held = Object.entries(data.coordinates).filter(([name]) => name !== x.name && name !== y.name);
  const rows = indices(data.got.length).filter((row) =>
    held.every(([, values]) => values[row] === values[worst]),
  );
  const slice = (values: Values): Values => rows.map((row) => values[row]);
  const ring: Curve = {
    label: 'worst point',
    style: 'points',
    role: 'worst',
    x: [x.values[worst]],
    y: [y.values[worst]],
  };
  const [width, height] = plane.map(({ levels }) => levels[levels.length - 1] - levels[0]);
  const map = (title: string, label: string, values: Values, range: number[]): Plot => ({
    title,
    subtitle: formatPoint(Object.fromEntries(held.map(([name, column]) => [name, column[worst]]))),
    x: { label: x.name, log: wantsLog(x.levels) },
    y: { label: y.name, log: wantsLog(y.levels) },
    colour: { label, range },
    equalAxes:
      plane.every(({ name, levels }) => /^[xyz]$/.test(name) && !wantsLog(levels)) &&
      Math.max(width / height, height / width) <= 4,
    series: [ring],
    map: gridOf({ ...x, values: slice(x.values) }, { ...y, values: slice(y.values) }, slice(values)),
  });
  const difference = (title: string, values: Values): Plot => {
    const reach = largestMagnitude(slice(values)) || 1;
    const plot = map(title, 'solution − reference', values, [-reach, reach]);
    const { rtol, atol, norm } = comparison;
    if (norm || rtol > 0 || reach <= atol || !plot.map) return plot;
    return {
      ...plot,
      note: 'The contour is at the tolerance.',
      map: { ...plot.map, contours: [-atol, atol] },
    };
  };
  const range = extent([...slice(data.got), ...slice(data.expected)]);
  const isSameGrid = earlier && JSON.stringify(earlier.coordinates) === JSON.stringify(data.coordinates);
  const plots = [
    map('Solution', comparison.column, data.got, range),
    map('Reference', comparison.column, data.expected, range),
    difference('Difference', errorsOf(data)),
  ];
  if (data.interval)
    plots.push(map('Uncertainty', 'half-width of the interval', data.interval, extent(slice(data.interval))));
  if (isSameGrid) plots.push({ ...difference('Difference before', errorsOf(earlier)), series: [] });
  return plots;
}
