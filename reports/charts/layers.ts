// What Chart.js does not draw itself: maps, contours, bands, error bars, and curves of very many points.
import type { Chart } from 'chart.js';
import { indices, isFinite } from '../collections.js';
import type { Curve, Grid, Plot } from '../plots/plot.js';
import { cssColour, type ColourScale, type Rgb } from './colour-scale.js';
import { contourSegments } from './contours.js';
import type { Pen } from './pens.js';
import { cellEdges, isShown } from './span.js';

export const RING_RADIUS = 7;
const MISSING: Rgb = [150, 150, 150];

function pixelOf({ scales }: Chart, axis: 'x' | 'y', value: number | null | undefined): number {
  const scale = scales[axis];
  return isShown(value, { log: scale.type === 'logarithmic' }) ? scale.getPixelForValue(value) : NaN;
}

/** Each device pixel takes the colour of the cell that it lies in, so uneven grids and log axes need no more. */
export function drawMap(chart: Chart, map: Grid, { ramp, shade }: ColourScale): void {
  const { ctx, chartArea, currentDevicePixelRatio: ratio } = chart;
  const [left, top, width, height] = [chartArea.left, chartArea.top, chartArea.width, chartArea.height].map(
    (length) => Math.round(length * ratio),
  );
  if (width < 1 || height < 1) return;
  const cellsAlong = (axis: 'x' | 'y', start: number, count: number): number[] => {
    const scale = chart.scales[axis];
    const edges = cellEdges(map[axis], scale.type === 'logarithmic');
    return indices(count).map((pixel) => {
      const value = scale.getValueForPixel((start + pixel + 0.5) / ratio) ?? NaN;
      return edges.findIndex((edge) => edge >= value) - 1;
    });
  };
  const [columns, rows] = [cellsAlong('x', left, width), cellsAlong('y', top, height)];
  const colours = map.values.map((value) => ramp[shade(value)] ?? MISSING);
  const image = ctx.getImageData(left, top, width, height);
  const { data } = image;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (rows[row] < 0 || columns[column] < 0) continue;
      const colour = colours[rows[row] * map.x.length + columns[column]] ?? MISSING;
      const at = 4 * (row * width + column);
      data[at] = colour[0];
      data[at + 1] = colour[1];
      data[at + 2] = colour[2];
    }
  }
  ctx.putImageData(image, left, top);
}

/** Light on dark, so that it shows on every colour of the map. */
export function drawContours(chart: Chart, map: Grid): void {
  const { ctx } = chart;
  ctx.beginPath();
  for (const [from, to] of (map.contours ?? []).flatMap((level) => contourSegments(map, level))) {
    const [x0, y0, x1, y1] = [from, to].flatMap(([x, y]) => [pixelOf(chart, 'x', x), pixelOf(chart, 'y', y)]);
    if (!isFinite(x0 + y0 + x1 + y1)) continue;
    ctx.moveTo(x0, y0);
    ctx.lineTo(x1, y1);
  }
  Object.assign(ctx, { strokeStyle: 'rgba(0, 0, 0, 0.55)', lineWidth: 2.4 }).stroke();
  Object.assign(ctx, { strokeStyle: '#ffffff', lineWidth: 1 }).stroke();
}

export function drawBand(chart: Chart, { x, halfWidth }: NonNullable<Plot['band']>, colour: string): void {
  const { ctx, chartArea } = chart;
  const rows = indices(x.length).filter((row) => isFinite(x[row]) && isFinite(halfWidth[row]));
  const outline = rows.map((row) => [pixelOf(chart, 'x', x[row]), halfWidth[row] ?? 0]);
  if (outline.length === 0) return;
  outline.unshift([chartArea.left, outline[0][1]]);
  outline.push([chartArea.right, outline[outline.length - 1][1]]);
  ctx.beginPath();
  for (const [at, half] of outline) ctx.lineTo(at, pixelOf(chart, 'y', half));
  for (const [at, half] of outline.reverse()) ctx.lineTo(at, pixelOf(chart, 'y', -half));
  Object.assign(ctx, { fillStyle: colour }).fill();
}

export function drawIntervals(chart: Chart, { x, y, interval = [] }: Curve, { colour }: Pen): void {
  const { ctx } = chart;
  const cap = interval.length > 60 ? 0 : 3;
  ctx.beginPath();
  interval.forEach((half, row) => {
    const at = pixelOf(chart, 'x', x[row]);
    const ends = [-1, 1].map((sign) => pixelOf(chart, 'y', (y[row] ?? NaN) + sign * (half ?? NaN)));
    if (!isFinite(at + ends[1])) return;
    ctx.moveTo(at, isFinite(ends[0]) ? ends[0] : chart.chartArea.bottom);
    ctx.lineTo(at, ends[1]);
    for (const end of ends.filter(isFinite)) {
      ctx.moveTo(at - cap, end);
      ctx.lineTo(at + cap, end);
    }
  });
  Object.assign(ctx, { strokeStyle: colour, lineWidth: 1 }).stroke();
}

/** Chart.js keeps an object for each point, which is slow past a few thousand, and has no colour scale. */
export const isDrawnDirectly = ({ x, colour }: Curve): boolean => x.length > 1000 || colour !== undefined;

export function drawDirectly(chart: Chart, curve: Curve, pen: Pen, scale?: ColourScale, width = 1.75): void {
  const { ctx } = chart;
  const { style, colour } = curve;
  const xs = curve.x.map((value) => pixelOf(chart, 'x', value));
  const ys = curve.y.map((value) => pixelOf(chart, 'y', value));
  const has = (row: number): boolean => isFinite(xs[row] + ys[row]);
  const shades = scale?.ramp.map(cssColour) ?? [];
  const colourAt = (row: number): string =>
    (colour && scale && shades[scale.shade(colour[row])]) || pen.colour;
  const rows = indices(xs.length).filter(has);
  if (style !== 'points') {
    Object.assign(ctx, { lineWidth: width, lineJoin: 'round' }).setLineDash(pen.dash);
    let previous = -1;
    ctx.beginPath();
    for (const row of rows) {
      if (has(row - 1)) ctx.lineTo(xs[row], ys[row]);
      else ctx.moveTo(xs[row], ys[row]);
      // Short paths are stroked much faster than one that crosses itself often.
      if (!colour && row - previous < 200 && row !== rows[rows.length - 1]) continue;
      Object.assign(ctx, { strokeStyle: colourAt(row) }).stroke();
      ctx.beginPath();
      ctx.moveTo(xs[row], ys[row]);
      previous = row;
    }
    ctx.setLineDash([]);
  }
  if (!style.endsWith('points')) return;
  const radius = Math.max(0.8, Math.min(4, 90 / Math.sqrt(rows.length)));
  let current = '';
  for (const row of rows) {
    if (colourAt(row) !== current) ctx.fillStyle = current = colourAt(row);
    if (radius < 1.5) ctx.fillRect(xs[row] - radius, ys[row] - radius, 2 * radius, 2 * radius);
    else {
      ctx.beginPath();
      ctx.arc(xs[row], ys[row], radius, 0, 2 * Math.PI);
      ctx.fill();
    }
  }
}

/** A dark edge under a curve, so that it shows on every colour of a map. */
export function drawOutline(chart: Chart, { label, x, y, style, role }: Curve, pen: Pen): void {
  const { ctx } = chart;
  if (role === 'worst') {
    ctx.beginPath();
    ctx.arc(pixelOf(chart, 'x', x[0]), pixelOf(chart, 'y', y[0]), RING_RADIUS, 0, 2 * Math.PI);
    Object.assign(ctx, { strokeStyle: '#000000', lineWidth: 4.5 }).stroke();
  }
  if (style !== 'points')
    drawDirectly(chart, { label, x, y, style: 'line' }, { ...pen, colour: '#333333' }, undefined, 3.25);
}
