import { refuse } from '../../contract/index.js';
import { AXES } from '../../contract/kinds/transport.js';
import { brief } from '../../numerics/brief.js';
import { maxAbs } from '../../numerics/vectors.js';

/** A velocity along one axis that is constant along that axis. */
export interface Shear {
  along: number;
  /** At the nodes of the other axes, the first slowest. */
  speeds: Float64Array;
}

/** Differences below this share of the largest speed are round-off. */
const ROUND_OFF = 1e-13;
const ADVICE =
  'the split schemes take only a shear along one axis at a time; "scheme": "adams-bashforth" takes any flow';

/** Reads the shear from the velocity at the nodes, or refuses it. */
export function shearOf(velocity: readonly Float64Array[], shape: readonly number[], time: number): Shear {
  const when = `at t = ${brief(time, 6)}`;
  const sizes = velocity.map(maxAbs);
  const largest = Math.max(...sizes);
  if (!Number.isFinite(largest)) refuse(`the velocity is not finite at every node ${when}`);
  if (sizes.filter((size) => size > ROUND_OFF * largest).length > 1)
    refuse(`the velocity has more than one non-zero component ${when}: ${ADVICE}`);
  const along = sizes.indexOf(largest);
  const component = velocity[along];
  const inner = shape.slice(along + 1).reduce((count, nodes) => count * nodes, 1);
  const slab = inner * shape[along];
  const speeds = new Float64Array(component.length / shape[along]);
  for (let start = 0, row = 0; start < component.length; start += slab) {
    for (let first = start; first < start + inner; first++) {
      const speed = (speeds[row++] = component[first]);
      for (let node = first + inner; node < start + slab; node += inner)
        if (Math.abs(component[node] - speed) > ROUND_OFF * largest)
          refuse(`the velocity along ${AXES[along]} varies with ${AXES[along]} ${when}: ${ADVICE}`);
    }
  }
  return { along, speeds };
}
