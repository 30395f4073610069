// Vector calculus on the three spectra of a velocity.
import type { FourierGrid } from '../fourier/grid.js';

/** Applies P = I − kk/k² in place. The mean is multiplied by `meanFactor`. */
export function project(
  grid: FourierGrid,
  u: Float64Array,
  v: Float64Array,
  w: Float64Array,
  meanFactor: 0 | 1,
): void {
  const { wavenumbers, squaredWavenumbers } = grid;
  const kx = wavenumbers[0];
  const ky = wavenumbers[1];
  const kz = wavenumbers[2];
  for (let mode = 0; mode < kx.length; mode++) {
    const re = 2 * mode;
    const im = re + 1;
    if (squaredWavenumbers[mode] === 0) {
      u[re] *= meanFactor;
      v[re] *= meanFactor;
      w[re] *= meanFactor;
      u[im] = v[im] = w[im] = 0;
      continue;
    }
    const inverse = 1 / squaredWavenumbers[mode];
    const alongRe = (kx[mode] * u[re] + ky[mode] * v[re] + kz[mode] * w[re]) * inverse;
    const alongIm = (kx[mode] * u[im] + ky[mode] * v[im] + kz[mode] * w[im]) * inverse;
    u[re] -= kx[mode] * alongRe;
    u[im] -= kx[mode] * alongIm;
    v[re] -= ky[mode] * alongRe;
    v[im] -= ky[mode] * alongIm;
    w[re] -= kz[mode] * alongRe;
    w[im] -= kz[mode] * alongIm;
  }
}

/** One component of the curl, i(k₁û₂ − k₂û₁). Returns its mean square. */
export function curl(
  { wavenumbers, copies }: FourierGrid,
  axis: number,
  first: Float64Array,
  second: Float64Array,
  target: Float64Array,
): number {
  const k1 = wavenumbers[(axis + 1) % 3];
  const k2 = wavenumbers[(axis + 2) % 3];
  let meanSquare = 0;
  for (let mode = 0; mode < k1.length; mode++) {
    const re = k2[mode] * first[2 * mode + 1] - k1[mode] * second[2 * mode + 1];
    const im = k1[mode] * second[2 * mode] - k2[mode] * first[2 * mode];
    target[2 * mode] = re;
    target[2 * mode + 1] = im;
    meanSquare += copies[mode] * (re * re + im * im);
  }
  return meanSquare;
}

/** Replaces ω by u × ω at each node. */
export function crossInPlace(velocity: readonly Float64Array[], vorticity: readonly Float64Array[]): void {
  const u = velocity[0];
  const v = velocity[1];
  const w = velocity[2];
  const x = vorticity[0];
  const y = vorticity[1];
  const z = vorticity[2];
  for (let node = 0; node < u.length; node++) {
    const alongX = v[node] * z[node] - w[node] * y[node];
    const alongY = w[node] * x[node] - u[node] * z[node];
    z[node] = u[node] * y[node] - v[node] * x[node];
    x[node] = alongX;
    y[node] = alongY;
  }
}
