// The tables that follow from the concentration in each cell. Means over z are ω-sums, integrals over y midpoint sums.
import { askedValues, concatenate, tabulate } from '../../contract/index.js';
import type { Answer, Row, Table } from '../../contract/index.js';
import type { OpenChannelProblem } from '../../contract/kinds/open-channel.js';
import { interpolate } from '../../numerics/interpolate.js';
import { widthAt } from '../geometry.js';
import { concentrationAt, edgeHeight, probe } from './sampling.js';
import type { Section } from './section.js';

export const SCALAR_TABLES = ['sherwood', 'probe', 'profile'];

/** The solution at one x. */
export interface Station {
  x: number;
  c: Float64Array;
  local: number;
  mean: number;
}

/** The distances that a solver must reach, ascending. The inlet needs no solve. */
export function askedDistances({ ask }: OpenChannelProblem): number[] {
  return askedValues(ask, 'x').filter((x) => x > 0);
}

/** For each row: c̄, ū c̄/x and the mean of u′c′/x. */
function rowMeans(
  section: Section,
  { x, c }: Station,
): Record<'c' | 'meanFlux' | 'fluctuationFlux', Float64Array> {
  const { rows, columns, shares, velocities } = section;
  const [means, meanFlux, fluctuationFlux] = [0, 1, 2].map(() => new Float64Array(rows));
  for (let j = 0; j < rows; j++) {
    const first = j * columns;
    let meanVelocity = 0;
    for (let i = 0; i < columns; i++) {
      meanVelocity += shares[i] * velocities[first + i];
      means[j] += shares[i] * c[first + i];
    }
    meanFlux[j] = (meanVelocity * means[j]) / x;
    for (let i = 0; i < columns; i++)
      fluctuationFlux[j] +=
        (shares[i] * (velocities[first + i] - meanVelocity) * (c[first + i] - means[j])) / x;
  }
  return { c: means, meanFlux, fluctuationFlux };
}

type Reader = (section: Section, station: Station) => (point: Row) => Row;

const READERS: Record<string, Reader> = {
  sherwood: (section, station) => () => {
    const { problem, yFaces, yCentres, shares, masses, flowRate } = section;
    const { meanFlux, fluctuationFlux } = rowMeans(section, station);
    const overHeight = (flux: Float64Array): number =>
      flux.reduce(
        (sum, value, j) => sum + value * widthAt(problem, yCentres[j]) * (yFaces[j + 1] - yFaces[j]),
        0,
      );
    return {
      local: station.local,
      mean: station.mean,
      bulk: masses.reduce((sum, mass, cell) => sum + mass * station.c[cell], 0) / flowRate,
      meanFlux: overHeight(meanFlux),
      fluctuationFlux: overHeight(fluctuationFlux),
      thickness: shares.reduce((sum, share, i) => sum + share * edgeHeight(section, station.c, i), 0),
    };
  },

  probe:
    (section, { x, c }) =>
    ({ y, z }) => ({ c: x === 0 && y > 0 ? 0 : probe(section, c, y, z) }),

  profile(section, station) {
    const { c, meanFlux, fluctuationFlux } = rowMeans(section, station);
    return ({ y }) => ({
      c: concentrationAt(section, y, (j) => c[j]),
      meanFlux: interpolate(section.yCentres, y, (j) => meanFlux[j]),
      fluctuationFlux: interpolate(section.yCentres, y, (j) => fluctuationFlux[j]),
    });
  },
};

/** Reads each station as it comes, so that only one field is held at a time. */
export function scalarTables(section: Section, stations: Iterable<Station>): Answer {
  const { ask } = section.problem;
  const wanted = SCALAR_TABLES.filter((name) => ask[name]).map((name) => ({
    name,
    distances: new Set(ask[name].x),
    parts: new Map<number, Table>(),
  }));

  function read(station: Station): void {
    for (const { name, distances, parts } of wanted) {
      if (distances.has(station.x))
        parts.set(station.x, tabulate({ ...ask[name], x: [station.x] }, READERS[name](section, station)));
    }
  }

  read({ x: 0, c: new Float64Array(section.masses.length), local: Infinity, mean: Infinity });
  for (const station of stations) read(station);
  return Object.fromEntries(
    wanted.map(({ name, parts }) => [name, concatenate(ask[name].x.map((x) => parts.get(x) ?? {}))]),
  );
}
