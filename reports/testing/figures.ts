// Made-up pictures that use every feature of the schema.
import { indices } from '../collections.js';
import type { Figure } from '../results.js';

export const spaced = (from, to, count) => indices(count).map((i) => from + ((to - from) * i) / (count - 1));
const curve = (label, style, x, f) => ({ label, style, x, y: x.map(f) });
const grid = (x, y, f, contours?) => ({ x, y, contours, values: y.flatMap((b) => x.map((a) => f(a, b))) });

export const figure = (name: string, rest: Partial<Figure>): Figure => ({
  id: `demo/${name}/picture:1`,
  case: `demo/${name}`,
  family: 'demo',
  title: name,
  x: { label: 'x' },
  y: { label: 'y' },
  series: [],
  ...rest,
});

const turns = spaced(0, 25, 4000);
const spiral = { x: turns.map((t) => t * Math.cos(t)), y: turns.map((t) => t * Math.sin(t)) };
const decades = (from, to, count) => spaced(from, to, count).map((power) => 10 ** power);

export const FIGURES: Figure[] = [
  figure('uneven-map', {
    paper: 'demo',
    caption: 'A boundary layer on a stretched grid.',
    colour: { label: 'concentration' },
    map: grid(
      spaced(0.1, 2, 30).map((x) => x * x),
      spaced(0, 1, 24).map((y) => y * y),
      (x, y) => Math.exp((-20 * y * y) / x),
      [0.1, 0.5, 0.9],
    ),
    series: [
      curve('thickness', 'dashed', spaced(0, 4, 50), (x) => 0.4 * Math.sqrt(x)),
      curve('probes', 'points', [1, 2, 3], () => 0.2),
    ],
  }),
  figure('signed-map', {
    equalAxes: true,
    colour: { label: 'vorticity' },
    map: grid(
      spaced(-1, 1, 128),
      spaced(-1, 1, 128),
      (x, y) => (x * x + y * y < 0.04 ? null : Math.sin(4 * x) * Math.cos(3 * y)),
      [0],
    ),
    series: [curve('path', 'line', spaced(-1, 1, 50), (x) => x * x - 0.7)],
  }),
  figure('log-map', {
    x: { label: 'Péclet number', log: true },
    colour: { label: 'error', log: true },
    map: grid(decades(-2, 3, 11), spaced(0, 1, 9), (x, y) => 1e-6 * x * y),
  }),
  figure('long-channel', {
    equalAxes: true,
    map: grid(spaced(0, 10, 100), spaced(0, 1, 10), (x, y) => x * y * 1e-7),
  }),
  figure('coloured-points', {
    equalAxes: true,
    colour: { label: 'stretching', log: true },
    series: [{ label: 'strip', style: 'points', ...spiral, colour: turns.map((t) => Math.exp(t / 2)) }],
  }),
  figure('many-curves', {
    series: indices(24).map((k) =>
      curve(
        `profile, t = ${k / 4}`,
        'line',
        spaced(-5, 5, 80),
        (x) => Math.exp((-x * x) / (1 + k)) / Math.sqrt(1 + k),
      ),
    ),
  }),
  figure('paired-sweeps', {
    x: { label: 'wavenumber', log: true },
    y: { label: 'spectrum', log: true, range: [1e-12, 10] },
    series: [
      ['solver', 'points', 15],
      ['exact', 'line', 2000],
    ].flatMap(([name, style, count]) =>
      [1, 10, 100].map((sc) =>
        curve(`${name}, Sc = ${sc}`, style, decades(0, 3, count), (k) => Math.exp(-k / sc) / k),
      ),
    ),
  }),
  figure('many-schemes', {
    y: { label: 'depth', range: [12, 0] },
    series: indices(11).map((k) =>
      curve(`scheme number ${k}`, k % 3 ? 'line' : 'line-points', spaced(0, 1, 9), (x) => k + x * x),
    ),
  }),
  figure('degenerate', {
    y: { label: 'y', log: true },
    series: [
      { label: 'one point', style: 'line', x: [1, 2, 3], y: [0, 5, null] },
      { label: 'empty', style: 'points', x: [], y: [] },
    ],
  }),
];
