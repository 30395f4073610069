// Burgers' equation c_t + a·c·c_x = ν·c_xx on a periodic interval. Each release adds mass·δ(x − position) at t = 0.
import { invalid } from '../errors.js';
import { compile } from '../expression/index.js';
import { defineKind, type ProblemOf } from '../kind.js';
import { Formula, Pair, Positive, Strict, Type } from '../schema.js';

export type BurgersProblem = ProblemOf<typeof burgers>;

const burgers = defineKind({
  name: 'burgers',
  title: "Burgers' equation on a periodic interval",
  fields: {
    domain: Strict({ x: Pair(Type.Number()) }),
    advection: Type.Number({ default: 1 }),
    diffusivity: Positive({ default: 1 }),
    initial: Formula(['x'], { default: 0 }),
    releases: Type.Array(Strict({ x: Type.Number(), mass: Type.Number() }), { default: [] }),
  },

  tables: () => ({
    field: { coordinates: ['t'], columns: ['x', 'weight', 'c'], ownRows: true },
    probe: { coordinates: ['t', 'x'], columns: ['c'] },
    moments: { coordinates: ['t'], columns: ['mass', 'mean', 'variance', 'min', 'max'] },
    spread: { coordinates: ['t', 'x'], columns: ['m0', 'm1', 'm2'] },
  }),

  check({ domain }) {
    const [low, high] = domain.x;
    if (!(low < high)) invalid('domain.x', `must run from low to high, not from ${low} to ${high}`);
  },

  initialState(problem, table, column) {
    if (column !== 'c' || problem.releases.length > 0 || (table !== 'probe' && table !== 'field'))
      return undefined;
    const initial = compile(problem.initial, ['x']);
    return ({ x }) => initial(x);
  },
});

export default burgers;
