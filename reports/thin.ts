const MOST_ROWS = 2500;

/** Every `stride`-th of a coordinate's values, counted from the one to keep. */
function thinnedValues(distinct: number[], keep: number, count: number): Set<number> {
  const stride = Math.ceil(distinct.length / count);
  const anchor = distinct.indexOf(keep);
  return new Set(distinct.filter((_, index) => (index - anchor) % stride === 0));
}

/** The rows to draw: all of a short table, otherwise a coarser grid that passes through the row `keep`. */
export function rowsToDraw(
  coordinates: Record<string, ArrayLike<number> & Iterable<number>>,
  rows: number,
  keep: number,
  most = MOST_ROWS,
): number[] {
  const all = (): number[] => Array.from({ length: rows }, (_, row) => row);
  if (rows <= most) return all();
  const axes = Object.entries(coordinates).map(([name, values]) => {
    const distinct = [...new Set(values)].sort((a, b) => a - b);
    return { name, values, distinct, count: distinct.length };
  });
  const size = (): number => axes.reduce((product, { count }) => product * count, 1);
  if (size() !== rows) return all().filter((row) => (row - keep) % Math.ceil(rows / most) === 0);
  // A plane through the worst row shows more than a coarse stack of planes.
  for (const axis of axes.filter(({ name }) => name === 't' || name === 'z'))
    if (size() > most && size() / axis.count >= 100) axis.count = 1;
  while (size() > most) {
    const longest = axes.reduce((a, b) => (b.count > a.count ? b : a));
    longest.count = Math.floor(longest.count * 0.95);
  }
  const kept = axes.map(({ distinct, values, count }) => thinnedValues(distinct, values[keep], count));
  return all().filter((row) => axes.every(({ values }, axis) => kept[axis].has(values[row])));
}
