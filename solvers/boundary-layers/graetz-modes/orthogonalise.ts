import { addScaled, dot } from '../../numerics/vectors.js';

/** Gram–Schmidt against four orthonormal vectors at once, which reads and writes `vector` a quarter as often. */
function removeFour(
  vector: Float64Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
): void {
  let alongA = 0;
  let alongB = 0;
  let alongC = 0;
  let alongD = 0;
  for (let cell = 0; cell < vector.length; cell++) {
    const value = vector[cell];
    alongA += a[cell] * value;
    alongB += b[cell] * value;
    alongC += c[cell] * value;
    alongD += d[cell] * value;
  }
  for (let cell = 0; cell < vector.length; cell++)
    vector[cell] -= alongA * a[cell] + alongB * b[cell] + (alongC * c[cell] + alongD * d[cell]);
}

/** Done twice: one pass leaves too much of the converged modes, which then come back as copies. */
export function orthogonalise(vector: Float64Array, basis: readonly Float64Array[]): void {
  for (let pass = 0; pass < 2; pass++) {
    let next = 0;
    for (; next + 4 <= basis.length; next += 4)
      removeFour(vector, basis[next], basis[next + 1], basis[next + 2], basis[next + 3]);
    for (const earlier of basis.slice(next)) addScaled(vector, -dot(earlier, vector), earlier);
  }
}
