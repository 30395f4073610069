// Eigenvalues of a symmetric, positive semi-definite 3 × 3 matrix by Jacobi rotations, without allocation.

const MOST_SWEEPS = 12;

/** Reads the entries 00 11 22 01 02 12 from `matrix[at…]`, and writes the eigenvalues to `out`, descending. */
export function eigenvalues(matrix: Float64Array, at: number, out: Float64Array): void {
  let p = matrix[at];
  let q = matrix[at + 1];
  let r = matrix[at + 2];
  let pq = matrix[at + 3];
  let pr = matrix[at + 4];
  let qr = matrix[at + 5];
  // Each turn clears the entry pq and then renames the axes, so three turns make a sweep.
  for (let turn = 0, quiet = 0; turn < 3 * MOST_SWEEPS && quiet < 3; turn++) {
    if (Math.abs(pq) <= 1e-16 * Math.sqrt(Math.abs(p)) * Math.sqrt(Math.abs(q))) quiet++;
    else {
      quiet = 0;
      const cotangent = (q - p) / (2 * pq);
      const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
      const cosine = 1 / Math.sqrt(1 + tangent * tangent);
      p -= tangent * pq;
      q += tangent * pq;
      const turned = cosine * (pr - tangent * qr);
      qr = cosine * (qr + tangent * pr);
      pr = turned;
    }
    const first = p;
    p = q;
    q = r;
    r = first;
    pq = qr;
    qr = pr;
    pr = 0;
  }
  out[0] = Math.max(p, q, r);
  out[1] = Math.max(Math.min(p, q), Math.min(Math.max(p, q), r));
  out[2] = Math.min(p, q, r);
}

const gram = new Float64Array(6);

/** The largest eigenvalue of MᵀM, for the row-major 3 × 3 matrix at `matrix[at…]`. Overwrites `scratch`. */
export function largestSquaredStretch(matrix: Float64Array, at: number, scratch: Float64Array): number {
  gram.fill(0);
  for (let row = at; row < at + 9; row += 3) {
    for (let column = 0; column < 3; column++) gram[column] += matrix[row + column] * matrix[row + column];
    gram[3] += matrix[row] * matrix[row + 1];
    gram[4] += matrix[row] * matrix[row + 2];
    gram[5] += matrix[row + 1] * matrix[row + 2];
  }
  eigenvalues(gram, 0, scratch);
  return scratch[0];
}
