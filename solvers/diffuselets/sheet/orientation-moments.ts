// Means over all unit vectors n of functions of q = nᵀMn, from M's eigenvalues m (descending) at `m[at…]`.
//   ⟨q^(−½)⟩ = 1/AGM(√m1, √m2) in 2D, and Carlson's R_F(m1, m2, m3) in 3D        (Meunier and Villermaux 2.35, 2.53)
//   With Δ(y) = (1 + e^y)^(−d/2) − Π(1 + m·e^y)^(−½):  ⟨ln √q⟩ = ½∫Δ dy,  ⟨ln² √q⟩ = b⟨ln √q⟩ − ½∫yΔ dy

export function arithmeticGeometricMean(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  while (Math.abs(a - b) > 1e-4 * a) {
    const mean = 0.5 * (a + b);
    b = Math.sqrt(a) * Math.sqrt(b);
    a = mean;
  }
  return 0.5 * (a + b) * (1 - 0.25 * ((a - b) / (a + b)) ** 2);
}

/** By duplication (Carlson 1995). */
function carlsonRF(x: number, y: number, z: number): number {
  while (x - z > 2e-3 * z) {
    const lambda = Math.sqrt(x) * (Math.sqrt(y) + Math.sqrt(z)) + Math.sqrt(y) * Math.sqrt(z);
    x = 0.25 * (x + lambda);
    y = 0.25 * (y + lambda);
    z = 0.25 * (z + lambda);
  }
  const mean = (x + y + z) / 3;
  const dx = 1 - x / mean;
  const dy = 1 - y / mean;
  const e2 = dx * dy - (dx + dy) ** 2;
  const e3 = -dx * dy * (dx + dy);
  return (1 - e2 / 10 + e3 / 14 + (e2 * e2) / 24 - (3 * e2 * e3) / 44) / Math.sqrt(mean);
}

export function meanInverseRoot(m: Float64Array, at: number, dimension: number): number {
  return dimension === 2
    ? 1 / arithmeticGeometricMean(Math.sqrt(m[at]), Math.sqrt(m[at + 1]))
    : carlsonRF(m[at], m[at + 1], m[at + 2]);
}

// Trapezoids of step ½ from y = 50 down to −ln m1 − 30 give 1e-10.
const STEP = 0.5;
const TOP = 50;
const MARGIN = 30;
const EXPONENTIALS = Float64Array.from({ length: (TOP + MARGIN + 710) / STEP }, (_, k) =>
  Math.exp(TOP - k * STEP),
);
const isotropic = (dimension: number): Float64Array =>
  EXPONENTIALS.map((e) => 1 / Math.sqrt((1 + e) ** dimension));
const ISOTROPIC: Record<number, Float64Array> = { 2: isotropic(2), 3: isotropic(3) };

/** The mean and variance of ln √q over orientations and over all the sets of `dimension` eigenvalues in `m`. */
export function pooledLogMoments(
  m: Float64Array,
  dimension: number,
): { logMean: number; logVariance: number } {
  const unstretched = ISOTROPIC[dimension];
  let integral = 0;
  let moment = 0;
  for (let at = 0; at < m.length; at += dimension) {
    const first = m[at];
    const second = m[at + 1];
    const third = dimension === 3 ? m[at + 2] : 0;
    if (first === m[at + dimension - 1]) continue;
    const nodes = Math.ceil((TOP + MARGIN + Math.log(first)) / STEP);
    for (let k = 0; k < nodes; k++) {
      const e = EXPONENTIALS[k];
      const delta = unstretched[k] - 1 / Math.sqrt((1 + first * e) * (1 + second * e) * (1 + third * e));
      integral += delta;
      moment += (TOP - k * STEP) * delta;
    }
  }
  const scale = (0.5 * STEP * dimension) / m.length;
  const logMean = scale * integral;
  const offset = dimension === 3 ? 2 * Math.LN2 - 2 : 0;
  return { logMean, logVariance: offset * logMean - scale * moment - logMean ** 2 };
}
