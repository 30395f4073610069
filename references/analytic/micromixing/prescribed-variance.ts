import type { Row } from '../../../solvers/contract/index.js';
import { meanOf, type HomogeneousMixingProblem } from '../../../solvers/contract/kinds/homogeneous-mixing.js';
import { assume } from '../limit.js';

/** The period of the slabs, and where each one ends. */
export function slabEnds(slabs: readonly number[]): { period: number; ends: number[] } {
  let period = 0;
  const ends = slabs.map((thickness) => (period += thickness));
  return { period, ends };
}

/** μ(1−μ)·exp(−2rt), or the Fourier series of diffusing slabs. */
export function prescribedVariance(problem: HomogeneousMixingProblem, time: number): number {
  const { slabs, diffusivity = 0, mixingRate = 1 } = problem;
  const mean = meanOf(problem);
  if (!slabs || time === 0) return mean * (1 - mean) * Math.exp(-2 * mixingRate * time);
  const { period, ends } = slabEnds(slabs);
  const decay = (8 * Math.PI ** 2 * diffusivity * time) / period ** 2;
  assume(decay > 1e-10, 'times at which the slabs have diffused by at least a millionth of their period');
  let variance = 0;
  for (let mode = Math.ceil(Math.sqrt(40 / decay)); mode > 0; mode--) {
    let [real, imaginary] = [0, 0];
    ends.forEach((end, index) => {
      real += (-1) ** index * Math.cos((2 * Math.PI * mode * end) / period);
      imaginary += (-1) ** index * Math.sin((2 * Math.PI * mode * end) / period);
    });
    variance +=
      ((real ** 2 + imaginary ** 2) * Math.exp(-decay * mode ** 2)) / (2 * Math.PI ** 2 * mode ** 2);
  }
  return variance;
}

/** `central` gives the central moment of an order. */
export function shapeOf(mean: number, central: (order: number) => number): Row {
  const variance = central(2);
  return { mean, variance, skewness: central(3) / variance ** 1.5, kurtosis: central(4) / variance ** 2 };
}

export function twoSpikes(mean: number): Row {
  return shapeOf(mean, (order) => mean * (1 - mean) ** order + (1 - mean) * (-mean) ** order);
}
