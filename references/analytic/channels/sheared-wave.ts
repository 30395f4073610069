// The wave exp(ikx) in Poiseuille flow between reflecting walls at y = ±½, in the modes e_n = √2·cos 2πny (e₀ = 1):
//   a′ = −[D(k² + 4π²n²) + ikV]a      V_mn = ∫e_m u e_n dy      a(0) = (1, 0, …)
// The matrix exponential is a Taylor series, scaled and squared.

export const CROSS_MODES = 24;

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

const SERIES_TERMS = 10;

/** ∫(3/2 − 6y²)cos 2πny dy */
const velocityHarmonic = (n: number): number => (n === 0 ? 1 : (-3 * (-1) ** n) / (Math.PI * n) ** 2);

function matrixOf(entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: CROSS_MODES ** 2 }, (_, at) =>
    entry(Math.floor(at / CROSS_MODES), at % CROSS_MODES),
  );
}

const COUPLING = matrixOf(
  (m, n) =>
    (velocityHarmonic(m - n) + velocityHarmonic(m + n)) / Math.sqrt((m === 0 ? 2 : 1) * (n === 0 ? 2 : 1)),
);

/** scale·a·b, for symmetric matrices that commute. */
function product(a: ComplexArray, b: ComplexArray, scale: number): ComplexArray {
  const [re, im] = [new Float64Array(a.re.length), new Float64Array(a.re.length)];
  for (let row = 0; row < CROSS_MODES; row++) {
    for (let column = 0; column <= row; column++) {
      let real = 0;
      let imaginary = 0;
      for (let i = row * CROSS_MODES, j = column * CROSS_MODES, end = i + CROSS_MODES; i < end; i++, j++) {
        real += a.re[i] * b.re[j] - a.im[i] * b.im[j];
        imaginary += a.re[i] * b.im[j] + a.im[i] * b.re[j];
      }
      re[row * CROSS_MODES + column] = re[column * CROSS_MODES + row] = scale * real;
      im[row * CROSS_MODES + column] = im[column * CROSS_MODES + row] = scale * imaginary;
    }
  }
  return { re, im };
}

/** The amplitudes a at time t. */
export function shearedWave(k: number, diffusivity: number, t: number): ComplexArray {
  const decay = (n: number): number => diffusivity * (k * k + (2 * Math.PI * n) ** 2);
  const squarings = Math.max(0, Math.ceil(Math.log2(2 * t * (decay(CROSS_MODES) + 1.5 * k))));
  const step = t / 2 ** squarings;
  const generator = {
    re: matrixOf((m, n) => (m === n ? -step * decay(n) : 0)),
    im: COUPLING.map((value) => -step * k * value),
  };
  let power: ComplexArray = { re: matrixOf((m, n) => (m === n ? 1 : 0)), im: matrixOf(() => 0) };
  for (let term = SERIES_TERMS; term > 0; term--) {
    power = product(generator, power, 1 / term);
    for (let n = 0; n < CROSS_MODES; n++) power.re[n * (CROSS_MODES + 1)] += 1;
  }
  for (let squaring = 0; squaring < squarings; squaring++) power = product(power, power, 1);
  return { re: power.re.slice(0, CROSS_MODES), im: power.im.slice(0, CROSS_MODES) };
}
