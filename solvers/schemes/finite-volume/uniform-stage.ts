// With constant coefficients on a periodic plane, the central and upwind fluxes make one five-point stencil. This
// applies it and the Runge–Kutta blend in a single pass, where the general stage makes a dozen.
import { isZero } from '../../contract/index.js';
import type { TransportProblem } from '../../contract/kinds/transport.js';
import type { Discretisation } from './discretisation.js';
import { isHomogeneous } from './order.js';
import type { FiniteVolumeSettings } from './settings.js';
import type { EulerStage } from './ssp-rk3.js';

/** The stage, if the problem is of this sort. */
export function uniformStage(
  problem: TransportProblem,
  { grid, faces }: Discretisation,
  { flux }: FiniteVolumeSettings,
): EulerStage | undefined {
  const isPassive = isZero(problem.reaction) && isZero(problem.source);
  if (
    faces.length !== 2 ||
    !isPassive ||
    !isHomogeneous(problem) ||
    (flux !== 'central' && flux !== 'upwind')
  )
    return undefined;
  // A cell gains exchange·(neighbour − c) from each neighbour.
  const exchanges = faces.flatMap(({ axis, velocity, diffusivity }) =>
    [velocity[0], -velocity[0]].map(
      (inflow) =>
        (flux === 'central' ? inflow / 2 : Math.max(inflow, 0)) / axis.spacing +
        diffusivity[0] / axis.spacing ** 2,
    ),
  );
  const rowLength = grid.axes[1].cells;
  return (next, start, stage, keep, _, step) => {
    const weights = Float64Array.of(1 - keep, ...exchanges.map((exchange) => (1 - keep) * step * exchange));
    fivePoint(next, start, stage, rowLength, weights);
  };
}

function fivePoint(
  next: Float64Array,
  start: Float64Array,
  stage: Float64Array,
  rowLength: number,
  weights: Float64Array,
): void {
  const move = weights[0];
  const west = weights[1];
  const east = weights[2];
  const south = weights[3];
  const north = weights[4];
  const size = stage.length;
  for (let first = 0; first < size; first += rowLength) {
    const last = first + rowLength - 1;
    const toWest = first > 0 ? -rowLength : size - rowLength;
    const toEast = last < size - 1 ? rowLength : rowLength - size;
    let c = stage[first];
    let riseBehind = c - stage[last];
    for (let cell = first; cell <= last; cell++) {
      const ahead = stage[cell < last ? cell + 1 : first];
      const rise = ahead - c;
      const across = west * (stage[cell + toWest] - c) + east * (stage[cell + toEast] - c);
      const old = start[cell];
      next[cell] = old + (move * (c - old) + across + (north * rise - south * riseBehind));
      riseBehind = rise;
      c = ahead;
    }
  }
}
