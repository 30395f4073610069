import { OLDEST_AGE } from '../../../contract/kinds/channel-flow.js';
import type { ReactionProblem } from '../../../contract/kinds/channel-reaction.js';
import { Walls } from '../../flow/walls.js';
import { FlatProfile } from '../flat-profile.js';
import type { Channel } from './channel.js';

/** Between flat walls, advection and reflection are exact. */
export function flatChannel(problem: ReactionProblem): Channel {
  const profile = new FlatProfile(problem.profile);
  return {
    walls: new Walls(problem, 1),
    move({ x, y, count }, step, spread, random) {
      for (let index = 0; index < count; index++) {
        x[index] += step * profile.velocity(y[index]) + spread * random.normal();
        let across = y[index] + spread * random.normal();
        while (Math.abs(across) > 0.5) across = Math.sign(across) - across;
        y[index] = across;
      }
    },
    strain: (_, y) => profile.shear(y) / 2,
    stretch(x, y) {
      const age = x / profile.velocity(y);
      return age >= 0 && age <= OLDEST_AGE ? profile.stretch(y, age) : 0;
    },
  };
}
