// The tables of one sheet whose pieces each have a place and an orientation.
//   energy(k) = S·s0²⟨exp(−k²w²/2)/ρ⟩        correlation(r) = √(π/2)·S·s0⟨C·exp(−r²/(2w²))⟩
import { samplePoints, tabulate } from '../../contract/index.js';
import { sheetGeometry, type SheetProblem, type Vector } from '../../contract/kinds/scalar-sheet.js';
import { AXES } from '../../contract/kinds/transport.js';
import type { Views } from '../../numerics/recorder.js';
import { meanOf } from '../../numerics/vectors.js';
import { ensembleViews } from './ensemble.js';
import { orientedEnsemble } from './oriented-ensemble.js';
import { NORMALS, PIECE, RANZ, TANGENTS } from './pieces.js';
import { reconstruct, type Element } from './reconstruct.js';

/** `pieces` are laid out as `sheetPieces` makes them. */
export function sheetViews(problem: SheetProblem, pieces: Float64Array): Views {
  const { thickness } = problem;
  const { dimension, area } = sheetGeometry(problem);
  const count = pieces.length / PIECE;
  const each = (read: (at: number) => number): Float64Array =>
    new Float64Array(count).map((_, index) => read(PIECE * index));
  const vectorAt = (at: number, stride: number): Vector => [
    pieces[at],
    pieces[at + stride],
    pieces[at + 2 * stride],
  ];
  const rho = each((at) =>
    Math.hypot(pieces[at + NORMALS], pieces[at + NORMALS + 3], pieces[at + NORMALS + 6]),
  );
  const tau = each((at) => pieces[at + RANZ]);
  const peak = tau.map((value) => 1 / Math.sqrt(value));
  const width = tau.map((value, index) => (thickness * Math.sqrt(value)) / rho[index]);
  if (!width.every(Number.isFinite))
    throw new Error('a piece has shrunk to nothing in double precision; ask for earlier times');

  function* elements(): Generator<Element> {
    for (let index = 0, at = 0; index < count; index++, at += PIECE)
      yield {
        centre: vectorAt(at, 1),
        normal: vectorAt(at + NORMALS, 3).map((part) => part / rho[index]) as Vector,
        edges: [vectorAt(at + TANGENTS, 3), vectorAt(at + TANGENTS + 1, 3)],
        area: (rho[index] * area) / count,
        peak: peak[index],
        width: width[index],
      };
  }

  const volume = area * thickness;
  return {
    ...ensembleViews(orientedEnsemble(rho, tau), volume),
    spectrum: (sample) =>
      tabulate(sample, ({ k }) => ({
        energy: volume * thickness * meanOf(width, (w, index) => Math.exp(-0.5 * (k * w) ** 2) / rho[index]),
      })),
    correlation: (sample) =>
      tabulate(sample, ({ r }) => ({
        value:
          Math.sqrt(Math.PI / 2) *
          volume *
          meanOf(width, (w, index) => peak[index] * Math.exp(-0.5 * (r / w) ** 2)),
      })),
    elements: () => ({
      ...Object.fromEntries(
        AXES.slice(0, dimension).map((name, axis) => [name, each((at) => pieces[at + axis])]),
      ),
      rho,
      tau,
      peak,
      width,
    }),
    probe: (sample) => ({ ...samplePoints(sample), c: reconstruct(elements(), sample) }),
  };
}
