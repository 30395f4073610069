// Diffusion over the section, m c′ = b − Kc. Between neighbours the conductances are
//   vertical h(face) ω_i/(Y_(j+1) − Y_j),   lateral 2Δy_j/(h(Y_j)(Z_(i+1) − Z_i)),   to the floor b = ω_i/Y_1.
import { bandIndex, symmetricBand, type SymmetricBand } from '../../numerics/banded-cholesky.js';
import { widthAt } from '../geometry.js';
import type { Section } from './section.js';

/** b, for the cells of the lowest row. */
export function floorConductances({ shares, yCentres }: Section): Float64Array {
  return shares.map((share) => share / yCentres[0]);
}

/** K, which is positive definite because its diagonal includes b. */
export function conductanceMatrix(section: Section): SymmetricBand {
  const { problem, rows, columns, yFaces, yCentres, zCentres, shares } = section;
  const matrix = symmetricBand(rows * columns, columns);
  const { entries } = matrix;

  function connect(cell: number, earlier: number, conductance: number): void {
    entries[bandIndex(matrix, cell, cell)] += conductance;
    entries[bandIndex(matrix, earlier, earlier)] += conductance;
    entries[bandIndex(matrix, cell, earlier)] -= conductance;
  }

  floorConductances(section).forEach((conductance, i) => (entries[bandIndex(matrix, i, i)] = conductance));
  for (let j = 0; j < rows; j++) {
    const lateral = (2 * (yFaces[j + 1] - yFaces[j])) / widthAt(problem, yCentres[j]);
    for (let i = 0; i < columns; i++) {
      const cell = j * columns + i;
      if (j > 0)
        connect(
          cell,
          cell - columns,
          (widthAt(problem, yFaces[j]) * shares[i]) / (yCentres[j] - yCentres[j - 1]),
        );
      if (i > 0 && problem.lateralMixing === 'diffusive')
        connect(cell, cell - 1, lateral / (zCentres[i] - zCentres[i - 1]));
    }
  }
  return matrix;
}
