// With E = exp(−Dk²Δ), Q the exact shift at mid-step and N = FFT(u·∇c) (Meunier and Villermaux, Appendix A):
//   symmetric  ĉ ← ½(E·Qĉ + Q(Eĉ))        one-sided  ĉ ← E·Qĉ        adams-bashforth  ĉ ← E(ĉ − Δ(23N − 16E·N₋₁ + 5E²N₋₂)/12)
import { refuse } from '../../contract/index.js';
import type { GridExpression } from '../../numerics/grid-expression.js';
import { crossingRate, Damping, type FourierGrid } from '../../turbulence/index.js';
import { shearOf, type Shear } from './shear.js';
import { Shift } from './shift.js';

export interface Stirred {
  grid: FourierGrid;
  spectrum: Float64Array;
  velocity: GridExpression[];
  diffusivity: number;
}

export interface Scheme {
  advance(time: number, step: number): void;
  /** The next step may have another length. */
  restart?(): void;
}

/** E for each mode. */
function decayOf({ grid, diffusivity }: Stirred): (step: number) => Float64Array {
  const damping = new Damping(diffusivity, grid.squaredWavenumbers);
  return (step) => damping.overHalfOf(2 * step);
}

export function splitScheme(stirred: Stirred, isSymmetric: boolean): Scheme {
  const { grid, spectrum, velocity } = stirred;
  const decayOver = decayOf(stirred);
  const shifts: Shift[] = [];
  const diffusedFirst = new Float64Array(isSymmetric ? spectrum.length : 0);
  const varies = velocity.some((component) => component.varies);
  let shear: Shear | undefined;
  return {
    advance(time, step) {
      const middle = time + step / 2;
      if (varies || !shear)
        shear = shearOf(
          velocity.map((component) => component.at(middle)),
          grid.shape,
          middle,
        );
      const E = decayOver(step);
      for (let at = 0; at < diffusedFirst.length; at++) diffusedFirst[at] = E[at >> 1] * spectrum[at];
      if (shear) {
        const shift = (shifts[shear.along] ??= new Shift(grid, shear.along));
        shift.apply(spectrum, shear.speeds, step);
        if (isSymmetric) shift.apply(diffusedFirst, shear.speeds, step);
      }
      if (isSymmetric)
        for (let at = 0; at < spectrum.length; at++)
          spectrum[at] = 0.5 * (E[at >> 1] * spectrum[at] + diffusedFirst[at]);
      else for (let at = 0; at < spectrum.length; at++) spectrum[at] *= E[at >> 1];
    },
  };
}

/** The largest Δ·|k·u| that the third-order scheme bears is 0.72. */
const STABLE_PHASE = 0.7;

export function adamsBashforth(stirred: Stirred): Scheme {
  const { grid, spectrum, velocity } = stirred;
  const decayOver = decayOf(stirred);
  const [sum, slope, trial] = [grid.newField(), grid.newField(), grid.newSpectrum()];
  const history = [0, 1, 2].map(() => grid.newSpectrum());
  let stepsTaken = 0;

  function advection(state: Float64Array, time: number, step: number, into: Float64Array): void {
    const speeds = velocity.map((component) => component.at(time));
    const rate = Math.PI * crossingRate(grid, speeds);
    if (!Number.isFinite(rate)) refuse(`the velocity is not finite at every node at t = ${time}`);
    if (step * rate >= STABLE_PHASE)
      refuse(
        `adams-bashforth is unstable with this step: at t = ${Number(time.toPrecision(6))} it needs dt below ${(STABLE_PHASE / rate).toPrecision(3)}`,
      );
    sum.fill(0);
    speeds.forEach((speed, axis) => {
      grid.derivative(state, axis, slope);
      for (let node = 0; node < sum.length; node++) sum[node] += speed[node] * slope[node];
    });
    grid.fft.forward(sum, into);
  }

  return {
    restart: () => void (stepsTaken = 0),
    advance(time, step) {
      const E = decayOver(step);
      history.unshift(history.pop()!);
      const [now, before, earlier] = history;
      advection(spectrum, time, step, now);
      if (stepsTaken++ >= 2) {
        for (let at = 0; at < spectrum.length; at++) {
          const e = E[at >> 1];
          spectrum[at] =
            e * (spectrum[at] - (step / 12) * (23 * now[at] - 16 * e * before[at] + 5 * e * e * earlier[at]));
        }
        return;
      }
      // Two steps of Heun's method start the history; `earlier` is not needed yet.
      for (let at = 0; at < spectrum.length; at++) trial[at] = E[at >> 1] * (spectrum[at] - step * now[at]);
      advection(trial, time + step, step, earlier);
      for (let at = 0; at < spectrum.length; at++)
        spectrum[at] = E[at >> 1] * (spectrum[at] - 0.5 * step * now[at]) - 0.5 * step * earlier[at];
    },
  };
}
