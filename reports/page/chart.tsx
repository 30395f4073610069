import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { figurePlot, type Plot } from '../plots/plot.js';
import type { Figure } from '../results.js';
import { figureCsv } from '../text/csv.js';
import { mountChart } from './canvases.js';
import { unpackFigure } from './data.js';
import { linkTo } from './route.js';
import { Download } from './widgets.js';

interface Props {
  plot: Plot;
  /** Gives the plot with its numbers, if `plot` has them packed. */
  unpack?: () => Plot;
  children?: ComponentChildren;
}

export function ChartCard({ plot, unpack, children }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => (frame.current ? mountChart(frame.current, unpack ?? (() => plot)) : undefined),
    [plot],
  );
  const shown = plot.map
    ? `${plot.colour?.label ?? 'values'} over ${plot.x.label} and`
    : `${plot.x.label} against`;
  return (
    <figure class="card">
      <figcaption>
        <b>{plot.title}</b>
        <div class="muted">{plot.subtitle}</div>
      </figcaption>
      <div class="frame" ref={frame}>
        <canvas role="img" aria-label={`${plot.title}: ${shown} ${plot.y.label}`} />
      </div>
      {plot.note && <p class="muted">{plot.note}</p>}
      {children}
    </figure>
  );
}

export function Pictures({ figures }: { figures: Figure[] }): VNode {
  return (
    <div class="charts">
      {figures.map((figure) => (
        <ChartCard key={figure.id} plot={figure} unpack={() => figurePlot(unpackFigure(figure))}>
          {figure.caption && <p>{figure.caption}</p>}
          <p class="foot">
            <a href={linkTo('checks', { search: figure.case })}>{figure.case}</a>
            <Download name={`${figure.id}.csv`} content={() => figureCsv(unpackFigure(figure))} />
          </p>
        </ChartCard>
      ))}
    </div>
  );
}
