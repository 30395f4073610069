// Values between cell centres: linear, with c = 1 on the floor, and constant beyond the outermost centres.
import { EDGE_CONCENTRATION } from '../../contract/kinds/open-channel.js';
import { interpolate } from '../../numerics/interpolate.js';
import type { Section } from './section.js';

/** The concentration at height y, from its value in each row. */
export function concentrationAt({ yCentres }: Section, y: number, inRow: (row: number) => number): number {
  return y < yCentres[0] ? 1 + ((inRow(0) - 1) * y) / yCentres[0] : interpolate(yCentres, y, inRow);
}

export function probe(section: Section, c: Float64Array, y: number, z: number): number {
  const { zCentres, columns } = section;
  return concentrationAt(section, y, (j) => interpolate(zCentres, Math.abs(z), (i) => c[j * columns + i]));
}

/** Where one column first falls to the edge concentration; the lid if it never does. */
export function edgeHeight(
  { problem, rows, columns, yCentres }: Section,
  c: Float64Array,
  column: number,
): number {
  let [lowerY, lowerC] = [0, 1];
  for (let j = 0; j < rows; j++) {
    const value = c[j * columns + column];
    if (value <= EDGE_CONCENTRATION)
      return lowerY + ((yCentres[j] - lowerY) * (lowerC - EDGE_CONCENTRATION)) / (lowerC - value);
    lowerY = yCentres[j];
    lowerC = value;
  }
  return problem.height;
}
