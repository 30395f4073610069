import { requireMemory } from '../../contract/index.js';
import { dot } from '../../numerics/vectors.js';

/** Σ_n row(y)[n]·column(z)[n] at every pair, `z` fastest. Each factor is evaluated once. */
export function sumSeparable(
  terms: number,
  ys: ArrayLike<number>,
  zs: ArrayLike<number>,
  row: (y: number) => Float64Array,
  column: (z: number) => Float64Array,
): Float64Array {
  requireMemory(8 * zs.length * (terms + ys.length), `${terms} flow terms at ${zs.length} values of z`);
  const columns = Array.from(zs, column);
  const sums = new Float64Array(ys.length * zs.length);
  for (let j = 0; j < ys.length; j++) {
    const factors = row(ys[j]);
    for (let i = 0; i < zs.length; i++) sums[j * zs.length + i] = dot(factors, columns[i]);
  }
  return sums;
}
