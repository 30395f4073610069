// Bundled with chartjs-node-canvas into draw-png.cjs, so that users install no `canvas` that needs a compiler.
import { GlobalFonts } from 'canvas';
import type { ChartConfiguration } from 'chart.js';
import { ChartJSNodeCanvas } from 'chartjs-node-canvas';
import { heightOf } from '../charts/axes.js';
import { chartConfig } from '../charts/chart-config.js';
import { LIGHT } from '../charts/theme.js';
import type { Plot } from '../plots/plot.js';
import { clipped, oneLine } from '../text/format.js';

const WIDTH = 760;
const FONT = 'PecletSans';
const THEME = { ...LIGHT, font: FONT, fontSize: 14 };

GlobalFonts.registerFromPath(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), FONT);

/** Making a renderer loads Chart.js anew, so one serves every height. */
class Renderer extends ChartJSNodeCanvas {
  draw(config: ChartConfiguration, height: number): Buffer {
    return Object.assign(this, { _height: height }).renderToBufferSync(config, 'image/png');
  }
}

const renderer = new Renderer({ width: WIDTH, height: WIDTH });

const linesOf = (text: string, length: number): string[] =>
  clipped(oneLine(text), 2 * length).match(new RegExp(`\\S.{0,${length - 1}}(?= |$)|\\S{${length}}`, 'g')) ??
  [];

export function drawPng(plot: Plot): Buffer {
  const config = chartConfig(plot, THEME);
  const [title, subtitle] = [linesOf(plot.title, 78), linesOf(plot.subtitle ?? '', 100)];
  const heading = (text: string[], size: number): object => ({
    display: text.length > 0,
    text,
    color: THEME.ink,
    font: { family: FONT, size, weight: 'normal' },
    padding: { top: 0, bottom: 10 },
  });
  Object.assign(config.options?.plugins ?? {}, {
    title: heading(title, 16),
    subtitle: heading(subtitle, 12),
    tooltip: false,
  });
  return renderer.draw(
    config as ChartConfiguration,
    heightOf(plot, WIDTH) + 20 * (title.length + subtitle.length),
  );
}
