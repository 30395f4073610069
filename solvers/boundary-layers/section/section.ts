// Finite volumes on half the cross-section, with N rows, M columns and the stretch σ:
//   y_j = H sinh(σj/N)/sinh σ,   z_i = ½ sin(πi/2M);   both uniform for σ = 0.
// Cells are numbered row by row from the floor, and each stands for itself and its mirror image.
import { Count, NonNegative, refuse, requireMemory, Type } from '../../contract/index.js';
import type { OpenChannelProblem } from '../../contract/kinds/open-channel.js';
import type { Flow } from '../flow/index.js';
import { widthAt } from '../geometry.js';

export interface GridSettings {
  resolution: number;
  stretch: number;
  lateralCells?: number;
}

export interface Section {
  problem: OpenChannelProblem;
  rows: number;
  columns: number;
  yFaces: Float64Array;
  yCentres: Float64Array;
  zCentres: Float64Array;
  /** ω: each column's share of the width. */
  shares: Float64Array;
  velocities: Float64Array;
  /** m = u h Δy ω: the flow through each cell. */
  masses: Float64Array;
  /** Σm */
  flowRate: number;
}

export const resolutionSetting = (cells: number): ReturnType<typeof Count> =>
  Count({ default: cells, description: 'Cells from floor to lid' });

export const gridSettings = {
  stretch: NonNegative({
    default: 6,
    maximum: 100,
    description: 'Crowds cells towards the floor, as sinh(stretch·j/N); 0 makes the grid uniform both ways',
  }),
  lateralCells: Type.Optional(
    Count({
      description: 'Cells across half the width; resolution/8 by default, and 1 under perfect mixing',
    }),
  ),
};

export function columnCount({ lateralMixing }: OpenChannelProblem, settings: GridSettings): number {
  return lateralMixing === 'perfect' ? 1 : (settings.lateralCells ?? Math.ceil(settings.resolution / 8));
}

const faces = (cells: number, place: (fraction: number) => number): Float64Array =>
  Float64Array.from({ length: cells + 1 }, (_, index) => place(index / cells));

const midpoints = (points: Float64Array): Float64Array =>
  points.subarray(1).map((upper, index) => (points[index] + upper) / 2);

/** `extraPerCell` is how many numbers the solver will hold for each cell, so that too large a grid is refused at once. */
export function discretise(
  problem: OpenChannelProblem,
  flow: Flow,
  settings: GridSettings,
  extraPerCell: number,
): Section {
  const { resolution: rows, stretch } = settings;
  const columns = columnCount(problem, settings);
  requireMemory(8 * rows * columns * (12 + extraPerCell), `a grid of ${rows} × ${columns} cells`);

  const yFaces = faces(
    rows,
    (t) => problem.height * (stretch ? Math.sinh(stretch * t) / Math.sinh(stretch) : t),
  );
  const zFaces = faces(columns, (t) => (stretch ? Math.sin((Math.PI * t) / 2) : t) / 2);
  const [yCentres, zCentres] = [midpoints(yFaces), midpoints(zFaces)];
  const shares = zCentres.map((_, i) => 2 * (zFaces[i + 1] - zFaces[i]));
  const velocities =
    problem.lateralMixing === 'perfect' ? yCentres.map(flow.meanVelocity) : flow.velocity(yCentres, zCentres);

  const masses = velocities.map((u, cell) => {
    const [j, i] = [Math.floor(cell / columns), cell % columns];
    if (!(u > 0)) {
      const advice = problem.velocity === 'stokes' ? '; raise flowTerms, or use the lateral flowSeries' : '';
      refuse(
        `the velocity must be positive inside the channel; it is ${u} at y = ${yCentres[j]}, z = ${zCentres[i]}${advice}`,
      );
    }
    return u * widthAt(problem, yCentres[j]) * (yFaces[j + 1] - yFaces[j]) * shares[i];
  });
  const flowRate = masses.reduce((sum, mass) => sum + mass, 0);
  return { problem, rows, columns, yFaces, yCentres, zCentres, shares, velocities, masses, flowRate };
}
