// The interval that an axis or a colour bar covers.
import { extent, isFinite } from '../collections.js';
import type { Axis, Plot, Values } from '../plots/plot.js';

export interface Span {
  min: number;
  max: number;
  log: boolean;
  reverse: boolean;
}

const MARGIN = 0.04;
const LIMIT = 1e300;

export const isShown = (value: number | null | undefined, { log }: { log?: boolean }): value is number =>
  isFinite(value) && (!log || value > 0);

/** Whether two ends are too close for ticks between them. */
const isFlat = (from: number, to: number, leastSize: number): boolean =>
  Math.abs(to - from) <= Math.max(1e-13 * Math.max(Math.abs(from), leastSize), 1 / LIMIT);

export function spanOf(axis: Axis, columns: Values[], margin = 0): Span {
  const [from, to] = axis.range ?? [];
  const log = axis.log ?? false;
  if (isShown(from, axis) && isShown(to, axis) && !isFlat(from, to, 0))
    return { min: Math.min(from, to), max: Math.max(from, to), log, reverse: from > to };
  const ends = columns.flatMap((values) => extent(log ? values.filter((v) => isShown(v, axis)) : values));
  let [low, high] = extent(ends).map((end) => Math.max(log ? 1 / LIMIT : -LIMIT, Math.min(LIMIT, end)));
  if (low > high) [low, high] = log ? [1, 10] : [0, 1];
  if (log) [low, high] = [Math.log10(low), Math.log10(high)];
  const around = log ? 0.5 : Math.abs(low) > 1e10 / LIMIT ? Math.abs(low) / 10 : 1;
  const room = isFlat(low, high, log ? 1 : 0) ? around : margin * (high - low);
  const [min, max] = [low - room, high + room].map((end) =>
    log ? 10 ** Math.max(-307, Math.min(307, end)) : end,
  );
  return { min, max, log, reverse: false };
}

export const lengthOf = ({ min, max, log }: Span): number =>
  log ? Math.log10(max) - Math.log10(min) : max - min;

/** 0 at the span's least value and 1 at its greatest. */
export const shareAlong = (span: Span, value: number): number =>
  lengthOf({ ...span, max: value }) / lengthOf(span);

/** The edges of the cells around ascending points: halfway between neighbours, as the axis shows them. */
export function cellEdges(points: number[], log = false): number[] {
  if (log && points[0] > 0) return cellEdges(points.map(Math.log)).map(Math.exp);
  if (points.length < 2) return points.flatMap((point) => [point - 0.5, point + 0.5]);
  const inner = points.slice(1).map((point, index) => (point + points[index]) / 2);
  return [2 * points[0] - inner[0], ...inner, 2 * points[points.length - 1] - inner[inner.length - 1]];
}

const bothSides = (centre: Values, half: Values): Values[] =>
  [-1, 1].map((sign) => half.map((width, row) => (centre[row] ?? 0) + sign * (width ?? NaN)));

/** A map fills its frame; curves alone get a margin. Points that one axis cannot show do not stretch the other. */
export function frameOf({ x, y, series, map, band }: Plot): { x: Span; y: Span } {
  if (map) return { x: spanOf(x, [cellEdges(map.x, x.log)]), y: spanOf(y, [cellEdges(map.y, y.log)]) };
  const inView = (values: Values, other: Values, axis: Axis): Values => {
    const [low, high] = axis.range ? extent(axis.range) : [-Infinity, Infinity];
    return values.filter((_, row) => {
      const at = other[row];
      return !isFinite(at) || (isShown(at, axis) && at >= low && at <= high);
    });
  };
  const heights = series.flatMap((s) => [
    inView(s.y, s.x, x),
    ...(s.interval ? bothSides(s.y, s.interval) : []),
  ]);
  if (band) heights.push(...bothSides([], band.halfWidth));
  return {
    x: spanOf(
      x,
      series.map((s) => inView(s.x, s.y, y)),
      MARGIN,
    ),
    y: spanOf(y, heights, MARGIN),
  };
}
