// The change of the stream function in a step:   (inertia − viscosity·∇²) δΩ = R,   δΩ = −∇²δψ,   δψ = 0 on the walls
// There δΩ follows from δψ (implicit wall vorticity), or is 0 (lagged).
import { BandedMatrix } from '../../numerics/banded-lu.js';
import type { LinearSolve } from '../../numerics/tridiagonal-solver.js';
import { solveByGaussSeidel } from '../gauss-seidel.js';
import { Stencil } from '../stencil.js';
import type { ChannelGrid } from './channel-grid.js';
import { hartleyTransform } from './hartley.js';
import { WALL_VORTICITY } from './kinematics.js';
import { baseStream, type ChannelState } from './state.js';

/** Overwrites R, which is 0 on the walls, with δψ. */
export type StreamSolver = (values: Float64Array, inertia: number) => void;

/** One pentadiagonal system across the channel for each Fourier mode along it. */
export function modalSolver(grid: ChannelGrid, viscosity: number, isLagged: boolean): StreamSolver {
  const { columns, height, dx, dy } = grid;
  const inner = height - 2;
  const transform = hartleyTransform(columns, height);
  const across = 1 / dy ** 2;
  let [factoredFor, solves] = [NaN, [] as LinearSolve[]];

  function factorMode(mode: number, inertia: number): LinearSolve {
    const centre = ((2 * Math.sin((Math.PI * mode) / columns)) / dx) ** 2 + 2 * across;
    const matrix = new BandedMatrix(inner, 2, 2);
    const addVorticity = (row: number, at: number, factor: number): void => {
      if (at < 0 || at === inner) {
        if (!isLagged)
          WALL_VORTICITY.forEach((weight, k) =>
            matrix.add(row, at < 0 ? k : inner - 1 - k, factor * weight * across),
          );
        return;
      }
      matrix.add(row, at, factor * centre);
      if (at > 0) matrix.add(row, at - 1, -factor * across);
      if (at < inner - 1) matrix.add(row, at + 1, -factor * across);
    };
    for (let row = 0; row < inner; row++) {
      addVorticity(row, row, inertia + viscosity * centre);
      addVorticity(row, row - 1, -viscosity * across);
      addVorticity(row, row + 1, -viscosity * across);
    }
    return matrix.factor(0.1).solve;
  }

  return (values, inertia) => {
    if (inertia !== factoredFor)
      solves = Array.from({ length: Math.floor(columns / 2) + 1 }, (_, mode) => factorMode(mode, inertia));
    factoredFor = inertia;
    transform(values);
    for (let mode = 0; mode < columns; mode++)
      solves[Math.min(mode, columns - mode)](values.subarray(mode * height + 1, (mode + 1) * height - 1));
    transform(values);
  };
}

/** The paper's way, for lagged wall values: sweeps for a Helmholtz equation, then for a Poisson equation. */
export function sweepingSolver(grid: ChannelGrid, viscosity: number, state: ChannelState): StreamSolver {
  const [helmholtz, poisson] = [viscosity, 1].map((factor) => {
    const stencil = new Stencil(grid.mesh, 1);
    grid.mesh.axes.forEach(({ spacing }, axis) => {
      for (const offset of [-1, 1]) stencil.weights(axis, offset).fill(-factor / spacing ** 2);
    });
    return stencil;
  });
  const fixed = new Uint8Array(grid.size);
  grid.onWalls((node) => (fixed[node] = 1));
  return (values, inertia) => {
    helmholtz.own.fill(inertia);
    solveByGaussSeidel(helmholtz, fixed, state.vorticity, values);
    const stream = grid.mesh.points.y.map((y, node) => baseStream(y) + state.disturbance[node]);
    solveByGaussSeidel(poisson, fixed, stream, values);
  };
}
