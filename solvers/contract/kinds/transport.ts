// D_t^order c + u·∇c = ∇·(D ∇c) + reaction(c) + source, in a box of 1, 2 or 3 dimensions.
import { invalid, within } from '../errors.js';
import { compile, parse, type Expression } from '../expression/index.js';
import { defineKind, requireAskedWithin, type ProblemOf, type TableSpec } from '../kind.js';
import { Formula, Pair, Positive, Strict, Type, type Static } from '../schema.js';
import type { BoundaryType } from '../solver.js';

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

const SPACE_TIME = [...AXES, 't'];
const Field = Formula(SPACE_TIME);
const Interval = Pair(Type.Number());
const Side = Type.Union([
  Strict({ value: Field }),
  Strict({ gradient: Field }),
  Strict({ robin: Strict({ a: Field, b: Field, g: Field }) }),
  Type.Literal('outflow'),
]);
const Sides = Type.Union([Type.Literal('periodic'), Pair(Side)]);

export type Side = Static<typeof Side>;
export type TransportProblem = ProblemOf<typeof transport>;

/** One axis of the box, with what the problem says about it. */
export interface BoxAxis {
  name: Axis;
  low: number;
  high: number;
  velocity: Expression;
  sides: 'periodic' | [Side, Side];
}

interface Box {
  domain: Partial<Record<Axis, [number, number]>>;
  velocity?: Expression[];
  boundaries: Partial<Record<Axis, BoxAxis['sides']>>;
}

export function axesOf({ domain, velocity, boundaries }: Box): BoxAxis[] {
  return AXES.flatMap((name, index) => {
    const interval = domain[name];
    if (!interval) return [];
    const sides = boundaries[name] ?? invalid('boundaries', `the key "${name}" is missing`);
    return [{ name, low: interval[0], high: interval[1], velocity: velocity?.[index] ?? 0, sides }];
  });
}

/** Whether ascending, distinct points lie within an axis and reach to within one and a half spacings of each end. */
export function coversAxis(points: Float64Array, low: number, high: number): boolean {
  const [first, last, rounding] = [points[0], points[points.length - 1], 1e-6 * (high - low)];
  const reaches =
    first - low <= 1.5 * (points[1] - first) && high - last <= 1.5 * (last - points[points.length - 2]);
  return reaches && first >= low - rounding && last <= high + rounding;
}

export function typeOfSide(side: Side): Exclude<BoundaryType, 'periodic'> {
  return side === 'outflow' ? side : 'value' in side ? 'value' : 'gradient' in side ? 'gradient' : 'robin';
}

/** Any side as a·c + b·∂c/∂n = g, with n the outward normal. */
export function asRobin(side: Side): Record<'a' | 'b' | 'g', Expression> {
  if (side === 'outflow') return { a: 0, b: 1, g: 0 };
  if ('value' in side) return { a: 1, b: 0, g: side.value };
  return 'gradient' in side ? { a: 0, b: 1, g: side.gradient } : side.robin;
}

/** What the one-dimensional advection schemes tell about themselves. */
const LINE_TABLES: Record<string, TableSpec> = {
  shape: { coordinates: ['t'], columns: ['totalVariation', 'turns'] },
  stencil: { coordinates: [], columns: ['offset', 'a', 'integratedError'], ownRows: true },
  dispersion: { coordinates: [], columns: ['kappa', 'modified', 'groupVelocity'], ownRows: true },
  error: { coordinates: ['t'], columns: ['l2'] },
  matrix: {
    coordinates: ['t'],
    columns: [
      'residual',
      'errorNorm',
      'forcingNorm',
      'f1',
      'f2',
      'f3',
      'bound',
      'sigmaMax1',
      'sigmaMax2',
      'splitNorm',
    ],
  },
  sylvester: { coordinates: ['t'], columns: ['errorNorm'] },
};

const transport = defineKind({
  name: 'transport',
  title: 'Advection, diffusion and reaction of a scalar in a box',
  fields: {
    domain: Strict({ x: Interval, y: Type.Optional(Interval), z: Type.Optional(Interval) }),
    velocity: Type.Optional(Type.Array(Field)),
    diffusivity: Formula(SPACE_TIME, { default: 0 }),
    reaction: Formula([...SPACE_TIME, 'c'], { default: 0 }),
    source: Formula(SPACE_TIME, { default: 0 }),
    order: Positive({ maximum: 1, default: 1 }),
    steady: Type.Boolean({ default: false }),
    initial: Formula(SPACE_TIME, { default: 0 }),
    boundaries: Strict({ x: Sides, y: Type.Optional(Sides), z: Type.Optional(Sides) }),
  },

  tables(problem): Record<string, TableSpec> {
    const space = AXES.filter((axis) => problem.domain[axis]);
    const time = problem.steady ? [] : ['t'];
    const isLine = space.length === 1 && !problem.steady;
    return {
      field: {
        coordinates: time,
        columns: [...space, 'weight', 'c', 'stderr', ...(isLine ? ['slope'] : [])],
        ownRows: true,
      },
      probe: { coordinates: [...time, ...space], columns: ['c', 'stderr'] },
      moments: { coordinates: time, columns: ['mass', 'mean', 'variance', 'min', 'max', 'noise'] },
      summary: { coordinates: [], columns: ['steps'] },
      ...(isLine && LINE_TABLES),
    };
  },

  check(problem) {
    if (problem.domain.z && !problem.domain.y) invalid('domain', 'a box with z needs y too');
    const axes = axesOf(problem);
    const stray = AXES.find((name) => problem.boundaries[name] && !problem.domain[name]);
    if (stray) invalid(`boundaries.${stray}`, `the domain has no axis ${stray}`);
    if (problem.velocity && problem.velocity.length !== axes.length) {
      invalid(
        'velocity',
        `needs one component for each of the ${axes.length} axes, not ${problem.velocity.length}`,
      );
    }
    const variables = [...axes.map(({ name }) => name), ...(problem.steady ? [] : ['t'])];
    const requireVariables = (path: string, expression: Expression, ...extra: string[]): unknown =>
      within(path, () => parse(expression, [...variables, ...extra]));
    for (const key of ['diffusivity', 'source', 'initial'] as const) requireVariables(key, problem[key]);
    requireVariables('reaction', problem.reaction, 'c');
    axes.forEach(({ name, low, high, velocity, sides }, index) => {
      if (!(low < high)) invalid(`domain.${name}`, `must run from low to high, not from ${low} to ${high}`);
      requireVariables(`velocity[${index}]`, velocity);
      if (sides === 'periodic') return;
      requireAskedWithin(problem, name, [low, high], ['probe']);
      sides.forEach((side, end) => {
        for (const part of Object.values(asRobin(side))) requireVariables(`boundaries.${name}[${end}]`, part);
      });
    });
  },

  initialState(problem, table, column) {
    if (column !== 'c' || problem.steady || (table !== 'probe' && table !== 'field')) return undefined;
    const initial = compile(problem.initial);
    return ({ x, y, z }) => initial(x, y, z, 0);
  },
});

export default transport;
