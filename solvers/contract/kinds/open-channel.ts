// u c_x = (h c_y)_y / h + c_zz / h² with h = 1 + βy: steady flow along a channel picks up a scalar from its floor.
// c = 0 at x = 0, c = 1 on the floor, and nothing passes through the sides or the lid. Lengths are in floor widths.
import { invalid, within } from '../errors.js';
import { parse, type Expression } from '../expression/index.js';
import { defineKind, requireAskedWithin, type ProblemOf } from '../kind.js';
import { Choice, NonNegative, Positive, Type } from '../schema.js';

export type OpenChannelProblem = ProblemOf<typeof openChannel>;

/** The boundary layer's `thickness` is the height at which c has fallen to this. */
export const EDGE_CONCENTRATION = 0.01;

function requireAsked(
  { ask }: Pick<OpenChannelProblem, 'ask'>,
  table: string,
  coordinate: string,
  holds: (value: number) => boolean,
  rule: string,
): void {
  const values = ask[table]?.[coordinate] ?? [];
  const index = values.findIndex((value) => !holds(value));
  if (index >= 0) invalid(`ask.${table}.${coordinate}[${index}]`, `must be ${rule}, not ${values[index]}`);
}

const openChannel = defineKind({
  name: 'open-channel',
  title: 'Transfer from the floor of a rectangular or wedge-shaped open channel',
  fields: {
    height: Positive({ description: 'From floor to lid, in floor widths' }),
    angle: NonNegative({
      maximum: Math.PI / 2,
      default: 0,
      description: 'The opening of the wedge, in radians',
    }),
    velocity: Type.Unsafe<Expression>({
      type: ['number', 'string'],
      default: 'stokes',
      description: '"stokes", or an expression in y and z that is positive inside; it is evaluated at |z|',
    }),
    lateralMixing: Choice(['diffusive', 'perfect', 'none'], {
      default: 'diffusive',
      description: 'The 3D equation, its mean over z, or independent slices',
    }),
  },

  tables: () => ({
    sherwood: {
      coordinates: ['x'],
      columns: ['local', 'mean', 'bulk', 'meanFlux', 'fluctuationFlux', 'thickness'],
    },
    probe: { coordinates: ['x', 'y', 'z'], columns: ['c'] },
    profile: { coordinates: ['x', 'y'], columns: ['c', 'meanFlux', 'fluctuationFlux'] },
    modes: { coordinates: ['n'], columns: ['eigenvalue', 'weight'] },
    velocity: { coordinates: ['y', 'z'], columns: ['u'] },
    shear: { coordinates: ['z'], columns: ['shear'] },
    summary: { coordinates: [], columns: ['flowRate', 'meanShear', 'meanCbrtShear'] },
  }),

  check(problem) {
    if (problem.velocity !== 'stokes')
      within('velocity ("stokes" or an expression)', () => parse(problem.velocity, ['y', 'z']));
    for (const table of ['sherwood', 'profile']) requireAsked(problem, table, 'x', (x) => x > 0, 'positive');
    requireAsked(problem, 'modes', 'n', (n) => Number.isInteger(n) && n >= 1, 'a whole number from 1');
    requireAskedWithin(problem, 'x', [0, Infinity]);
    requireAskedWithin(problem, 'y', [0, problem.height]);
    requireAskedWithin(problem, 'z', [-0.5, 0.5]);
  },

  initialState: (_problem, _table, column) => (column === 'c' ? ({ y }) => (y > 0 ? 0 : 1) : undefined),
});

export default openChannel;
