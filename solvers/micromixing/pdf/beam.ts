// A light beam of radius ρ crosses the tube through its axis. Its volume within the radius y is 8G(y), with
//     G(y) = ∫₀^{min(ρ,y)} √((ρ² − z²)(y² − z²)) dz.
import type { JetReactorProblem } from '../../contract/kinds/jet-reactor.js';
import { gaussLegendre, integrate } from '../../numerics/gauss-legendre.js';
import type { Section } from '../section.js';

/** The absorbance of each cell when it is wholly coloured; the undiluted jet has 1. */
export function beamShares(
  { beamArea, jetRadius }: JetReactorProblem,
  { faces, areas }: Section,
): Float64Array {
  const beam = Math.sqrt(beamArea / Math.PI);
  const rule = gaussLegendre(48, 0, Math.PI / 2);
  const within = (y: number): number => {
    const [narrow, wide] = [Math.min(beam, y), Math.max(beam, y)];
    // z = narrow·sin(angle) removes the root's singularity.
    return integrate(
      rule,
      (angle) => (narrow * Math.cos(angle)) ** 2 * Math.sqrt(wide ** 2 - (narrow * Math.sin(angle)) ** 2),
    );
  };
  return areas.map((_, cell) => (within(faces[cell + 1]) - within(faces[cell])) / within(jetRadius));
}
