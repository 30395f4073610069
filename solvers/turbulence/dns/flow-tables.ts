// The tables that describe the velocity field.
import { samplePoints, tabulate, type Row } from '../../contract/index.js';
import type { Views } from '../../numerics/recorder.js';
import { addScaled, dot, maxAbs } from '../../numerics/vectors.js';
import type { FourierGrid } from '../fourier/grid.js';
import { sumSeries } from '../fourier/series.js';
import type { BoxFlow } from './box-flow.js';
import { baseWavenumber } from './initial-velocity.js';

/** Below this share of ⟨ω²⟩, ⟨(∂u/∂x)²⟩ is rounding and has no skewness. */
const ROUNDING = 1e-24;

function flowStatistics(flow: BoxFlow): Row {
  const { grid, velocity, budget } = flow;
  const { viscosity } = flow.problem;
  const energy = flow.energy();
  const squaredVorticity = velocity.reduce((sum, { values }) => sum + grid.meanSquareGradient(values), 0);
  const dissipation = viscosity * squaredVorticity;
  const strains = flow.own.scratch;
  strains.forEach((strain, axis) => grid.derivative(velocity[axis].values, axis, strain));
  const [alongX] = strains;
  const second = dot(alongX, alongX) / alongX.length;
  const third = alongX.reduce((sum, strain) => sum + strain * strain * strain, 0) / alongX.length;
  addScaled(alongX, 1, strains[1]);
  addScaled(alongX, 1, strains[2]);
  return {
    energy,
    enstrophy: squaredVorticity / 2,
    dissipation,
    injection: flow.injection(),
    injected: budget.values[0],
    dissipated: budget.values[1],
    divergence: maxAbs(alongX),
    skewness: second > ROUNDING * squaredVorticity ? third / second ** 1.5 : 0,
    reynoldsLambda: dissipation > 0 ? 2 * energy * Math.sqrt(5 / (3 * viscosity * dissipation)) : 0,
    kolmogorov: dissipation > 0 ? (viscosity ** 3 / dissipation) ** 0.25 : 0,
  };
}

/** Σ|f̂|² in each of the given shells of |k|/k0. */
function shellSums(
  grid: FourierGrid,
  spectra: Float64Array[],
  shells: number[],
  withMean: boolean,
): Float64Array {
  const k0 = baseWavenumber(grid);
  const sums = new Map<number, number>();
  grid.squaredWavenumbers.forEach((squared, mode) => {
    if (squared === 0 && !withMean) return;
    const shell = Math.floor(Math.sqrt(squared) / k0 + 0.5 + 1e-9);
    let power = 0;
    for (const spectrum of spectra) power += spectrum[2 * mode] ** 2 + spectrum[2 * mode + 1] ** 2;
    sums.set(shell, (sums.get(shell) ?? 0) + grid.copies[mode] * power);
  });
  return Float64Array.from(shells, (shell) => sums.get(shell) ?? 0);
}

/** `scalarSpectrum` lives on the fine grid. */
export function flowViews(flow: BoxFlow, scalarSpectrum?: () => Float64Array): Views {
  const { grid } = flow;
  const [u, v, w] = flow.velocity.map(({ values }) => values);
  const [mx, , mz] = grid.fft.modeNumbers;
  return {
    flow: (sample) => tabulate(sample, () => flowStatistics(flow)),
    velocity: (sample) => ({
      ...samplePoints(sample),
      u: sumSeries(grid, u, sample),
      v: sumSeries(grid, v, sample),
      w: sumSeries(grid, w, sample),
    }),
    profile({ y }) {
      const averaged = u.map((value, at) => (mx[at >> 1] === 0 && mz[at >> 1] === 0 ? value : 0));
      return { y: Float64Array.from(y), u: sumSeries(grid, averaged, { x: [0], y, z: [0] }) };
    },
    spectrum: ({ k }) => ({
      k: Float64Array.from(k),
      energy: shellSums(grid, [u, v, w], k, true).map((sum) => sum / 2),
      variance: shellSums(flow.fine.grid, scalarSpectrum ? [scalarSpectrum()] : [], k, false),
    }),
  };
}
