// Four or more grids (Eça and Hoekstra 2014, J. Comput. Phys. 262, 104). Each model is fitted with equal weights and
// with w ∝ 1/h; with k parameters, σ = √(n Σ w (φ − fit)² / (n − k)). Its limits on p suit second-order methods.
import { Matrix, solve } from 'ml-matrix';

interface Fit {
  model: string;
  order: number;
  isWeighted: boolean;
  extrapolated: number;
  deviation: number;
  fitted: number[];
}

export interface LeastSquares extends Omit<Fit, 'fitted'> {
  safetyFactor: number;
  /** Of the finest grid's value, in its own units. */
  uncertainty: number;
}

const ORDERS_SEARCHED = Array.from({ length: 240 }, (_, index) => -3.975 + 0.05 * index);
const best = <T extends Pick<Fit, 'deviation'>>(fits: readonly T[]): T =>
  fits.reduce((a, b) => (b.deviation < a.deviation ? b : a));

function linearFit(
  h: readonly number[],
  values: readonly number[],
  powers: readonly number[],
  isWeighted: boolean,
  parameters: number,
): Omit<Fit, 'model' | 'order'> {
  const raw = h.map((size) => (isWeighted ? 1 / size : 1));
  const weights = raw.map((weight) => weight / raw.reduce((a, b) => a + b));
  const basis = h.map((size) => [0, ...powers].map((power) => (size / h[0]) ** power));
  const scaled = (row: readonly number[], index: number): number[] =>
    row.map((entry) => entry * Math.sqrt(weights[index]));
  const coefficients = solve(
    new Matrix(basis.map(scaled)),
    new Matrix(values.map((value, index) => scaled([value], index))),
    true,
  ).to1DArray();
  const fitted = basis.map((row) => row.reduce((sum, entry, index) => sum + entry * coefficients[index], 0));
  const squares = values.reduce(
    (sum, value, index) => sum + weights[index] * (value - fitted[index]) ** 2,
    0,
  );
  return {
    isWeighted,
    extrapolated: coefficients[0],
    fitted,
    deviation: Math.sqrt((h.length * squares) / (h.length - parameters)),
  };
}

function powerFit(h: readonly number[], values: readonly number[], isWeighted: boolean): Fit {
  const at = (order: number): Fit => ({
    model: 'φ0 + α·h^p',
    order,
    ...linearFit(h, values, [order], isWeighted, 3),
  });
  let fit = best(ORDERS_SEARCHED.map(at));
  for (let step = 0.025; step > 1e-10; step /= 2)
    fit = best([fit, at(fit.order - step), at(fit.order + step)]);
  return fit;
}

/** Grids run from fine to coarse. */
export function leastSquares(h: readonly number[], values: readonly number[]): LeastSquares {
  const powerFits = [false, true].map((isWeighted) => powerFit(h, values, isWeighted));
  const admitted = powerFits.filter(({ order }) => order >= 0.5 && order <= 2 + 1e-6);
  const positive = powerFits.filter(({ order }) => order > 0);
  const { order } = best(admitted.length > 0 ? admitted : positive.length > 0 ? positive : powerFits);
  const models: [string, number[]][] = [
    ['φ0 + α·h', [1]],
    ['φ0 + α·h²', [2]],
    ['φ0 + α1·h + α2·h²', [1, 2]],
  ];
  const fixed = models.slice(0, order > 2 ? 2 : 3).flatMap(([model, powers]) =>
    [false, true].map((isWeighted) => ({
      model,
      order,
      ...linearFit(h, values, powers, isWeighted, powers.length + 1),
    })),
  );
  const { fitted, ...fit } = best(admitted.length > 0 ? admitted : fixed);
  const range = (Math.max(...values) - Math.min(...values)) / (values.length - 1);
  const isTight = fit.deviation < range;
  const safetyFactor = order >= 0.5 && order < 2.1 && isTight ? 1.25 : 3;
  const [error, scatter] = [
    Math.abs(fitted[0] - fit.extrapolated),
    fit.deviation + Math.abs(values[0] - fitted[0]),
  ];
  return {
    ...fit,
    safetyFactor,
    uncertainty: isTight ? safetyFactor * error + scatter : 3 * (fit.deviation / range) * (error + scatter),
  };
}
