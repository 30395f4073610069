// Statistics are formed for each cell at the stations around each asked x, and interpolated linearly.
import {
  askedValues,
  concatenate,
  tabulate,
  type Answer,
  type Row,
  type Table,
} from '../../contract/index.js';
import { dot } from '../../numerics/vectors.js';
import { interpolateRow, neighbours } from '../../numerics/interpolate.js';
import { momentsOf } from '../moments.js';
import { flowsOf } from '../section.js';
import { beamShares } from './beam.js';
import type { Ensemble } from './ensemble.js';
import type { MeanFlow } from './mean-flow.js';
import { reactants } from './reaction.js';
import type { PdfProblem } from './settings.js';

interface Snapshot {
  /** By cell. */
  profile: Row[];
  /** By cell, then by asked level of ξ. */
  above: Map<number, number>[];
  axial: Row;
  particles?: Table;
}

function shareAbove(level: number, values: Float64Array): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) count += +(values[index] > level);
  return count / values.length;
}

export class Recorder {
  /** The march may stop here. */
  readonly lastStation: number;
  private readonly wanted: Set<number>;
  private readonly snapshots: Snapshot[] = [];
  private readonly beam?: Float64Array;
  private readonly problem: PdfProblem;
  private readonly flow: MeanFlow;

  constructor(problem: PdfProblem, flow: MeanFlow) {
    [this.problem, this.flow] = [problem, flow];
    const around = askedValues(problem.ask, 'x').flatMap((x) => neighbours(flow.stations, x));
    this.wanted = new Set(around.map(([station]) => station));
    this.lastStation = Math.max(...this.wanted);
    if (problem.kind === 'jet-reactor') this.beam = beamShares(problem, flow.section);
  }

  record(station: number, ensemble: Ensemble): void {
    if (!this.wanted.has(station)) return;
    const { problem, flow, beam } = this;
    const { perCell, weights, columns } = ensemble;
    const { a, b } = reactants(ensemble, problem);
    const flows = flowsOf(flow.section, flow.fields[station]);
    const equal = new Float64Array(perCell).fill(1 / perCell);
    const profile = Array.from(weights, (weight, cell): Row => {
      const [xi, first, second] = [columns.xi, a, b].map((values) =>
        momentsOf(values.subarray(cell * perCell, (cell + 1) * perCell), equal),
      );
      const shape = {
        mean: xi.mean,
        rms: Math.sqrt(xi.variance),
        skewness: xi.skewness,
        kurtosis: xi.kurtosis,
      };
      const spreads = { aRms: Math.sqrt(first.variance), bRms: Math.sqrt(second.variance) };
      return { ...shape, a: first.mean, b: second.mean, ...spreads, density: weight / flows[cell] };
    });
    if (!profile.every((row) => Object.values(row).every(Number.isFinite)))
      throw new Error(
        `the particles blew up: they are not finite by x = ${flow.stations[station].toPrecision(4)}`,
      );

    const aboveIn = (cell: number, level: number): number => shareAbove(level, ensemble.inCell('xi', cell));
    const levels = askedValues(problem.ask, 'xi');
    const above = profile.map((_, cell) => new Map(levels.map((level) => [level, aboveIn(cell, level)])));
    const total = weights.reduce((sum, weight) => sum + weight);
    const mixed = (column: string): number =>
      dot(
        weights,
        Float64Array.from(profile, (row) => row[column]),
      ) / total;
    const { due, missed } = ensemble.dissipation;
    const axial: Row = { mixedMean: mixed('mean'), mixedA: mixed('a'), mixingError: due && missed / due };
    // The indicator is coloured wherever base is left.
    const neutral = problem.feed[1] / (problem.feed[0] + problem.feed[1]);
    if (beam)
      axial.absorbance = dot(
        beam,
        beam.map((_, cell) => aboveIn(cell, neutral)),
      );
    this.snapshots[station] = { profile, above, axial };

    if (!problem.ask.particles?.x.some((x) => this.nearestStation(x) === station)) return;
    const ofCell = (values: Float64Array): Float64Array =>
      a.map((_, index) => values[Math.floor(index / perCell)]);
    const y = columns.y?.slice() ?? ofCell(flow.section.centres);
    const weight = ofCell(weights.map((sum) => sum / perCell));
    this.snapshots[station].particles = { y, weight, xi: columns.xi.slice(), a, b };
  }

  answer(): Answer {
    const { stations, section } = this.flow;
    const rows: Record<string, (snapshot: Snapshot, point: Row) => Row> = {
      profile: ({ profile }, { y }) => interpolateRow(section.centres, y, (cell) => profile[cell]),
      distribution: ({ above }, { y, xi }) =>
        interpolateRow(section.centres, y, (cell) => ({ above: above[cell].get(xi)! })),
      axial: ({ axial }) => axial,
    };
    const answer: Answer = {};
    for (const [name, sample] of Object.entries(this.problem.ask)) {
      const rowAt = (point: Row): Row =>
        interpolateRow(stations, point.x, (station) => rows[name](this.snapshots[station], point));
      answer[name] =
        name === 'particles'
          ? concatenate(sample.x.map((x) => this.particlesNear(x)))
          : tabulate(sample, rowAt);
    }
    return answer;
  }

  private nearestStation(x: number): number {
    return neighbours(this.flow.stations, x).find(([, weight]) => weight >= 0.5)![0];
  }

  private particlesNear(x: number): Table {
    const particles = this.snapshots[this.nearestStation(x)].particles!;
    return { x: particles.xi.map(() => x), ...particles };
  }
}
