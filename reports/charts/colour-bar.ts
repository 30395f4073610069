import type { Chart } from 'chart.js';
import { cssColour, type ColourScale } from './colour-scale.js';
import { shareAlong } from './span.js';
import type { Theme } from './theme.js';
import { ticksOf } from './ticks.js';

const GAP = 12;
const WIDTH = 12;
const LEAST_HEIGHT = 90;

/** The room to keep on the right of the frame. */
export function colourBarWidth({ span }: ColourScale, { fontSize }: Theme): number {
  const longest = Math.max(...[3, 6].flatMap((most) => ticksOf(span, most)).map(({ label }) => label.length));
  return GAP + WIDTH + 14 + fontSize * (0.6 * longest + 1.4);
}

/** A line across the bar marks the level of each contour. */
export function drawColourBar(
  { ctx, chartArea }: Chart,
  scale: ColourScale,
  contours: number[],
  theme: Theme,
): void {
  const { span, ramp, label } = scale;
  const height = Math.max(chartArea.height, LEAST_HEIGHT);
  const [left, middle] = [chartArea.right + GAP, chartArea.top + chartArea.height / 2];
  const levelOf = (value: number): number => middle + height * (0.5 - shareAlong(span, value));
  const gradient = ctx.createLinearGradient(0, middle + height / 2, 0, middle - height / 2);
  for (let shade = 0; shade < ramp.length; shade += 5)
    gradient.addColorStop(shade / (ramp.length - 1), cssColour(ramp[shade]));
  ctx.save();
  ctx.fillStyle = gradient;
  ctx.fillRect(left, middle - height / 2, WIDTH, height);
  for (const level of contours.filter((value) => value >= span.min && value <= span.max)) {
    Object.assign(ctx, { fillStyle: '#333333' }).fillRect(left, levelOf(level) - 1.2, WIDTH, 2.4);
    Object.assign(ctx, { fillStyle: '#ffffff' }).fillRect(left, levelOf(level) - 0.5, WIDTH, 1);
  }
  Object.assign(ctx, {
    fillStyle: theme.ink,
    font: `${theme.fontSize}px ${theme.font}`,
    textAlign: 'left',
    textBaseline: 'middle',
  });
  let widest = 0;
  for (const tick of ticksOf(span, height > 200 ? 6 : 3)) {
    ctx.fillRect(left + WIDTH, levelOf(tick.value) - 0.5, 3, 1);
    ctx.fillText(tick.label, left + WIDTH + 5, levelOf(tick.value));
    widest = Math.max(widest, ctx.measureText(tick.label).width);
  }
  ctx.translate(left + WIDTH + 10 + widest + 0.6 * theme.fontSize, middle);
  ctx.rotate(-Math.PI / 2);
  ctx.textAlign = 'center';
  ctx.fillText(label, 0, 0, 2 * middle);
  ctx.restore();
}
