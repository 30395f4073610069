// What the two Lagrangian solvers share: positions, and their drift with the mean flow.
import type { RandomStream } from '../../numerics/random.js';
import type { Section } from '../section.js';
import type { Ensemble } from './ensemble.js';
import type { Substep } from './transport.js';

/** Adds the column `y`, uniform in each cell's area. */
export function scatter(ensemble: Ensemble, { faces, isRound }: Section, random: RandomStream): void {
  ensemble.add('y', (cell) => {
    const [inner, outer] = [faces[cell], faces[cell + 1]];
    const share = random.uniform();
    return isRound
      ? Math.sqrt(inner ** 2 + share * (outer ** 2 - inner ** 2))
      : inner + share * (outer - inner);
  });
}

/** The interval of the ascending `edges` that holds `place`, searched from `cell`. */
export function locate(edges: Float64Array, place: number, cell: number): number {
  while (place < edges[cell] && cell > 0) cell--;
  while (place >= edges[cell + 1] && cell < edges.length - 2) cell++;
  return cell;
}

/** The flow inside each face. */
function streamFunction(flows: Float64Array): Float64Array {
  const inside = new Float64Array(flows.length + 1);
  flows.forEach((flow, cell) => (inside[cell + 1] = inside[cell] + flow));
  return inside;
}

/** Moves each particle so that the flow inside it is kept, and writes the cell that it is then in to `cellOf`. */
export function followStreamlines(
  ensemble: Ensemble,
  section: Section,
  step: Substep,
  cellOf: Int32Array,
): void {
  const { faces, areas, isRound } = section;
  const { perCell } = ensemble;
  // The layer's mean flow is uniform.
  if (!isRound) return areas.forEach((_, cell) => cellOf.fill(cell, cell * perCell, (cell + 1) * perCell));

  const { y } = ensemble.columns;
  const [before, after] = [streamFunction(step.before), streamFunction(step.after)];
  const squarePerFlow = areas.map((area, cell) => area / (Math.PI * step.after[cell]));
  for (let from = 0; from < areas.length; from++) {
    const flowPerSquare = (Math.PI * step.before[from]) / areas[from];
    const offset = before[from] - flowPerSquare * faces[from] ** 2;
    for (let index = from * perCell; index < (from + 1) * perCell; index++) {
      const inside = offset + flowPerSquare * y[index] * y[index];
      const cell = (cellOf[index] = locate(after, inside, from));
      y[index] = Math.sqrt(faces[cell] * faces[cell] + (inside - after[cell]) * squarePerFlow[cell]);
    }
  }
}

/**
 * Values linear between cell centres and constant beyond, as intercept + slope·y.
 * Piece j ends at the centre of cell j, where piece j + 1 begins.
 */
export function linearPieces(
  { centres }: Section,
  values: Float64Array,
): Record<'intercepts' | 'slopes', Float64Array> {
  const slopes = new Float64Array(centres.length + 1);
  for (let piece = 1; piece < centres.length; piece++)
    slopes[piece] = (values[piece] - values[piece - 1]) / (centres[piece] - centres[piece - 1]);
  const intercepts = slopes.map((slope, piece) => {
    const cell = Math.max(piece - 1, 0);
    return values[cell] - slope * centres[cell];
  });
  return { intercepts, slopes };
}
