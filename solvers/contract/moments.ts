import type { Row } from './answer.js';

function weightedSum(weight: Float64Array, term: (index: number) => number): number {
  // Kahan's compensation: conservation is checked to 1e-12 on millions of cells.
  let [sum, lost] = [0, 0];
  for (let index = 0; index < weight.length; index++) {
    const addend = weight[index] * term(index) - lost;
    const next = sum + addend;
    lost = next - sum - addend;
    sum = next;
  }
  return sum;
}

/** A row of the table `moments`, from a field's values and the volume that each stands for. */
export function moments(c: Float64Array, weight: Float64Array): Row {
  const volume = weightedSum(weight, () => 1);
  const mass = weightedSum(weight, (index) => c[index]);
  const mean = mass / volume;
  const variance = weightedSum(weight, (index) => (c[index] - mean) ** 2) / volume;
  const min = c.reduce((least, value) => Math.min(least, value));
  const max = c.reduce((most, value) => Math.max(most, value));
  return { mass, mean, variance, min, max };
}
