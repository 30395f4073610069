// What each diffuselet carries:  X' = u,  L' = −AᵀL,  F' = AF,  T' = κLᵀL  (Meunier and Villermaux, section 2).
// Scattered pieces start from L = F = T = I. Those of one sheet start from L = (n0 0 0) and F = (e1 e2 0), so that the
// columns are L·n0 and the present edges, and T₀₀ is τ: nothing is then lost in a difference of large entries.
import type { SheetGeometry, Vector } from '../../contract/kinds/scalar-sheet.js';
import type { RandomStream } from '../../numerics/random.js';

/** Offsets in a piece, after X. L and F are row-major; T holds 00 11 22 01 02 12. A plane flow leaves z alone. */
export const NORMALS = 3;
export const TANGENTS = 12;
export const RANZ = 21;
export const PIECE = 27;

/** Pieces at the midpoints of the unit box's cells, or, given a stream, at random. */
export function scatteredPieces(dimension: number, count: number, random?: RandomStream): Float64Array {
  const pieces = new Float64Array(PIECE * count);
  const side = Math.round(count ** (1 / dimension));
  for (let index = 0, at = 0; index < count; index++, at += PIECE) {
    for (let axis = dimension - 1, rest = index; axis >= 0; axis--, rest = Math.floor(rest / side)) {
      pieces[at + axis] = random ? random.uniform() : ((rest % side) + 0.5) / side;
      pieces[at + NORMALS + 4 * axis] = pieces[at + TANGENTS + 4 * axis] = pieces[at + RANZ + axis] = 1;
    }
  }
  return pieces;
}

/** The edges of one of `resolution` cells a side. A strip keeps its unit edge along z. */
export function cellEdges({ dimension, edges }: SheetGeometry, resolution: number): Vector[] {
  return edges.map((edge, j) => edge.map((part) => (j < dimension - 1 ? part / resolution : part)) as Vector);
}

/** Pieces at the midpoints of a sheet's cells, the first edge slowest. */
export function sheetPieces(geometry: SheetGeometry, resolution: number): Float64Array {
  const { dimension, origin, normal } = geometry;
  const [first, second] = cellEdges(geometry, resolution);
  const columns = dimension === 3 ? resolution : 1;
  const pieces = new Float64Array(PIECE * resolution * columns);
  for (let index = 0, at = 0; at < pieces.length; index++, at += PIECE) {
    const row = Math.floor(index / columns) + 0.5;
    const column = dimension === 3 ? (index % columns) + 0.5 : 0;
    for (let axis = 0; axis < 3; axis++) {
      pieces[at + axis] = origin[axis] + row * first[axis] + column * second[axis];
      pieces[at + NORMALS + 3 * axis] = normal[axis];
      pieces[at + TANGENTS + 3 * axis] = first[axis];
      pieces[at + TANGENTS + 3 * axis + 1] = second[axis];
    }
    pieces[at + RANZ] = 1;
  }
  return pieces;
}
