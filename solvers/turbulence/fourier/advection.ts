import type { FourierGrid } from './grid.js';

/** max Σ|u_i|/h_i over the nodes. */
export function crossingRate({ lattice }: FourierGrid, velocity: readonly Float64Array[]): number {
  const dimensions = velocity.length;
  const u = velocity[0];
  const v = velocity[1 % dimensions];
  const w = velocity[2 % dimensions];
  const perX = 1 / lattice.axes[0].spacing;
  const perY = dimensions > 1 ? 1 / lattice.axes[1].spacing : 0;
  const perZ = dimensions > 2 ? 1 / lattice.axes[2].spacing : 0;
  let largest = 0;
  for (let node = 0; node < u.length; node++) {
    const rate = perX * Math.abs(u[node]) + perY * Math.abs(v[node]) + perZ * Math.abs(w[node]);
    if (rate > largest || rate !== rate) largest = rate;
  }
  return largest;
}
