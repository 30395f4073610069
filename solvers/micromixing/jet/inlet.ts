// The reactor's inlet: developed flow in the annulus and the feed tube, and dead fluid behind the lip.
import { refuse, rowAt, type Row } from '../../contract/index.js';
import type { JetReactorProblem } from '../../contract/kinds/jet-reactor.js';
import { dot } from '../../numerics/vectors.js';
import { interpolateRow } from '../../numerics/interpolate.js';
import { evenlySpaced, sectionOf, type Fields, type Section } from '../section.js';
import { copyOf, iterationOn, type Duct } from './k-epsilon.js';
import { frictionVelocity, KARMAN, SUBLAYER, wallAt, wallLaw } from './wall-law.js';

const CORE_CELLS = 20;
const SAMPLES = 64;
const LAMINAR_BELOW = 2300;

/** u, k and epsilon at a radius. */
type Profile = (y: number) => Row;

/** Marches with one iteration a slab until nothing changes. */
function developed(duct: Duct, velocity: number): Fields {
  const { faces, centres } = duct.section;
  const gap = faces[centres.length] - faces[0];
  const uniform = (value: number): Float64Array => centres.map(() => value);
  const k = 0.005 * velocity ** 2;
  const fields = { u: uniform(velocity), k: uniform(k), epsilon: uniform(k ** 1.5 / gap) };
  const iterate = iterationOn(duct);
  for (let slab = 0; slab < 20_000; slab++)
    if (iterate(copyOf(fields), 20 * gap, fields).change < 1e-11) return fields;
  return refuse('the k–ε flow upstream of the inlet does not become steady; is the coflow turbulent?');
}

/** The developed flow between `faces`, whose first wall is the feed tube's and is resolved by the wall law. */
function turbulentProfile(
  faces: number[],
  sides: ('inner' | 'outer')[],
  velocity: number,
  viscosity: number,
): Profile {
  const section = sectionOf(faces, true);
  const walls = sides.map((side) => wallAt(section, side));
  const fields = developed({ section, walls, viscosity }, velocity);
  const surface = faces[sides[0] === 'inner' ? 0 : faces.length - 1];
  const { u, k } = rowAt(fields, walls[0].cell);
  const friction = frictionVelocity(k);
  const centrePlus = (friction * walls[0].distance) / viscosity;
  return (y) => {
    const yPlus = (friction * Math.abs(y - surface)) / viscosity;
    if (yPlus >= centrePlus) return interpolateRow(section.centres, y, (cell) => rowAt(fields, cell));
    return {
      u: (u * wallLaw(yPlus)) / wallLaw(centrePlus),
      k: k * Math.min(1, yPlus / SUBLAYER) ** 2,
      epsilon: friction ** 4 / (KARMAN * viscosity * Math.max(yPlus, SUBLAYER)),
    };
  };
}

function inletProfile({
  radius,
  jetRadius,
  lip,
  coflow,
  jetVelocity,
  viscosity,
}: JetReactorProblem): Profile {
  const tube = jetRadius + lip;
  const annulusFaces = [tube, ...evenlySpaced(tube + radius / 5, 0.8 * radius, CORE_CELLS), radius];
  const annulus = turbulentProfile(annulusFaces, ['inner', 'outer'], coflow, viscosity);
  const k = 1e-4 * jetVelocity ** 2;
  const laminar = { k, epsilon: k ** 1.5 / jetRadius };
  const feed: Profile =
    (2 * jetRadius * jetVelocity) / viscosity < LAMINAR_BELOW
      ? (y) => ({ u: 2 * jetVelocity * (1 - (y / jetRadius) ** 2), ...laminar })
      : turbulentProfile(
          [...evenlySpaced(0, jetRadius / 2, CORE_CELLS), jetRadius],
          ['outer'],
          jetVelocity,
          viscosity,
        );
  return (y) => (y < jetRadius ? feed(y) : y <= tube ? { u: 0, ...laminar } : annulus(y));
}

/** Averages U by area and k and ε by flow. The first `jetCells` carry exactly the jet, the others the coflow. */
export function inletFields(problem: JetReactorProblem, { faces, areas }: Section, jetCells: number): Fields {
  const { radius, jetRadius, lip, coflow, jetVelocity } = problem;
  const profile = inletProfile(problem);
  const [u, k, epsilon] = [0, 1, 2].map(() => new Float64Array(areas.length));
  for (let cell = 0; cell < areas.length; cell++) {
    const rings = sectionOf(evenlySpaced(faces[cell], faces[cell + 1], SAMPLES), true);
    const samples = Array.from(rings.centres, profile);
    // The floor keeps the march well posed behind the lip, where the real flow recirculates.
    const flows = rings.areas.map((area, ring) => area * Math.max(samples[ring].u, 0.05 * coflow));
    const carried = (value: (sample: Row) => number): number => dot(flows, Float64Array.from(samples, value));
    const flow = carried(() => 1);
    u[cell] = flow / areas[cell];
    k[cell] = carried((sample) => sample.k) / flow;
    epsilon[cell] = carried((sample) => sample.epsilon) / flow;
  }

  function rescale(start: number, end: number, flow: number): void {
    const factor = flow / dot(u.subarray(start, end), areas.subarray(start, end));
    for (let cell = start; cell < end; cell++) u[cell] *= factor;
  }
  rescale(0, jetCells, Math.PI * jetRadius ** 2 * jetVelocity);
  rescale(jetCells, areas.length, Math.PI * (radius ** 2 - (jetRadius + lip) ** 2) * coflow);
  return { u, k, epsilon };
}
