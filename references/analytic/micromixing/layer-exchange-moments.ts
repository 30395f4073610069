import { Count, Positive, type Row } from '../../../solvers/contract/index.js';
import scalarMixingLayer from '../../../solvers/contract/kinds/scalar-mixing-layer.js';
import { defineLimit } from '../limit.js';
import { cPhi, turbulentSchmidt } from './layer-spread.js';

/** Raw moments 1 to 4 of one cell. */
type Raw = number[];

function centralOf([mean, second, third, fourth]: Raw): number[] {
  return [
    second - mean ** 2,
    third - 3 * mean * second + 2 * mean ** 3,
    fourth - 4 * mean * third + 6 * mean ** 2 * second - 3 * mean ** 4,
  ];
}

function shrunk(raw: Raw, factor: number): Raw {
  const mean = raw[0];
  const [second, third, fourth] = centralOf(raw).map((moment, index) => moment * factor ** (index + 2));
  return [
    mean,
    second + mean ** 2,
    third + 3 * mean * second + mean ** 3,
    fourth + 4 * mean * third + 6 * mean ** 2 * second + mean ** 4,
  ];
}

function rowOf(raw: Raw): Row {
  const [variance, third, fourth] = centralOf(raw);
  if (variance < 1e-14) return { mean: raw[0], rms: 0, skewness: 0, kurtosis: 0 };
  return {
    mean: raw[0],
    rms: Math.sqrt(variance),
    skewness: third / variance ** 1.5,
    kurtosis: fourth / variance ** 2,
  };
}

/** Linear between whole `place`s from 0 to `last`, and constant beyond. */
function between(place: number, last: number, rowAt: (index: number) => Row): Row {
  const clamped = Math.max(0, Math.min(last, place));
  const [low, high] = [rowAt(Math.floor(clamped)), rowAt(Math.ceil(clamped))];
  return Object.fromEntries(
    Object.keys(low).map((name) => [name, low[name] + (clamped % 1) * (high[name] - low[name])]),
  );
}

export default defineLimit({
  name: 'layer-exchange-moments',
  title: 'The Eulerian IEM scheme with infinitely many particles: its deterministic twin',
  formula:
    'Each substep, raw moments take M += (ΓΔt/Δy²)(M₋ − 2M + M₊), then central moments of order n shrink by ' +
    'exp(−n·C_φ·εΔt/2k). The grid is that of eulerian-composition-pdf, for which alone this holds.',
  citation: 'Pope (1981), Combust. Sci. Technol. 25, 159',
  accuracy: 1e-9,
  kinds: [scalarMixingLayer],
  parameters: {
    resolution: Count({ default: 40, multipleOf: 2, maximum: 400 }),
    courant: Positive({ default: 0.5, maximum: 0.5 }),
    turbulentSchmidt,
    cPhi,
  },

  truth({ intensity, mesh, decay, length, width }, { resolution, courant, turbulentSchmidt, cPhi }) {
    const slabs = 2.5 * resolution;
    const [dx, dy] = [length / slabs, width / resolution];
    let cells: Raw[] = Array.from({ length: resolution }, (_, cell) =>
      Array(4).fill(2 * cell < resolution ? 0 : 1),
    );
    const stations = [cells];
    for (let slab = 0; slab < slabs; slab++) {
      const x = (slab + 0.5) * dx;
      const fourier =
        (0.135 * intensity * x * (mesh / x) ** decay * dx) / (decay * turbulentSchmidt * dy ** 2);
      const substeps = Math.ceil((Math.min(2, resolution - 1) * fourier) / courant);
      const kept = Math.exp((-cPhi * decay * dx) / (2 * x * substeps));
      for (let substep = 0; substep < substeps; substep++) {
        cells = cells.map((own, cell, all) => {
          const [below, above] = [all[cell - 1] ?? own, all[cell + 1] ?? own];
          return shrunk(
            own.map((moment, n) => moment + (fourier / substeps) * (below[n] - 2 * moment + above[n])),
            kept,
          );
        });
      }
      stations.push(cells);
    }
    return {
      profile: ({ x, y }) =>
        between(x / dx, slabs, (station) =>
          between((y + width / 2) / dy - 0.5, resolution - 1, (cell) => rowOf(stations[station][cell])),
        ),
    };
  },
});
