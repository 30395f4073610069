// The method of manufactured solutions: the data under which a chosen c(x, y, z, t) solves a transport problem.
//   source = D_t^order c + u·∇c − ∇·(D ∇c) − reaction(c)
import {
  algebra,
  compile,
  derivative,
  InputError,
  parse,
  substitute,
  toExpression,
  within,
} from '../solvers/contract/index.js';
import type { Expression, Tree } from '../solvers/contract/index.js';
import transport, {
  AXES,
  axesOf,
  type BoxAxis,
  type Side,
  type TransportProblem,
} from '../solvers/contract/kinds/transport.js';
import { caputoDerivative } from './caputo-derivative.js';

const { add, multiply, negate, number, subtract } = algebra;

function timeDerivative(c: Tree, { order, steady }: TransportProblem): Tree {
  return order < 1 && !steady ? caputoDerivative(c, order) : derivative(c, 't');
}

function sourceFor(c: Tree, problem: TransportProblem): Tree {
  const diffusivity = parse(problem.diffusivity);
  const transported = axesOf(problem).map(({ name, velocity }) => {
    const slope = derivative(c, name);
    return subtract(multiply(parse(velocity), slope), derivative(multiply(diffusivity, slope), name));
  });
  return subtract(
    add(timeDerivative(c, problem), ...transported),
    substitute(parse(problem.reaction), { c }),
  );
}

/** Values at scattered points and times of the box; with `at`, on that plane. */
function scattered(tree: Tree, problem: TransportProblem, at: Record<string, number> = {}): number[] {
  const evaluate = compile(tree);
  const end = Math.max(0, ...Object.values(problem.ask).flatMap(({ t }) => t ?? []));
  return Array.from({ length: 24 }, (_, index) => {
    const fraction = (dimension: number): number => ((index + 1) * Math.sqrt([2, 3, 5, 7][dimension])) % 1;
    const point = AXES.map((name, dimension) => {
      const [low, high] = problem.domain[name] ?? [0, 0];
      return at[name] ?? low + fraction(dimension) * (high - low);
    });
    return evaluate(...point, fraction(3) * end);
  });
}

function agreesOnPlane(
  tree: Tree,
  problem: TransportProblem,
  at: Record<string, number>,
  wanted?: number[],
): boolean {
  const size = Math.max(...scattered(tree, problem).map(Math.abs));
  return scattered(tree, problem, at).every(
    (value, index) => Math.abs(value - (wanted?.[index] ?? 0)) <= 1e-8 * size,
  );
}

function sideFor(c: Tree, problem: TransportProblem, axis: BoxAxis, side: Side, end: number): Side {
  const normalSlope = end === 0 ? negate(derivative(c, axis.name)) : derivative(c, axis.name);
  if (side === 'outflow') {
    const wall = end === 0 ? axis.low : axis.high;
    if (agreesOnPlane(normalSlope, problem, { [axis.name]: wall })) return side;
    throw new InputError(
      `the solution has a gradient across the outflow side at ${axis.name} = ${wall}; make that a "gradient" side`,
    );
  }
  if ('value' in side) return { value: toExpression(c) };
  if ('gradient' in side) return { gradient: toExpression(normalSlope) };
  const { a, b } = side.robin;
  return { robin: { a, b, g: toExpression(add(multiply(parse(a), c), multiply(parse(b), normalSlope))) } };
}

function sidesFor(c: Tree, problem: TransportProblem, axis: BoxAxis): 'periodic' | Side[] {
  const { name, low, high, sides } = axis;
  if (sides !== 'periodic') return sides.map((side, end) => sideFor(c, problem, axis, side, end));
  const repeats = (tree: Tree): boolean =>
    agreesOnPlane(tree, problem, { [name]: high }, scattered(tree, problem, { [name]: low }));
  if (repeats(c) && repeats(derivative(c, name))) return sides;
  throw new InputError(
    `the solution is not periodic in ${name} over [${low}, ${high}], but that boundary is`,
  );
}

/** The problem with its source, initial and boundary data replaced by those of `solution`. The sides keep their types. */
export function manufacture<P extends { kind: string }>(written: P, solution: Expression): P {
  if (written.kind !== 'transport')
    throw new InputError(`manufactured solutions are for transport problems, not ${written.kind}`);
  const problem = transport.read(written);
  const axes = axesOf(problem);
  const c = parse(solution, [...axes.map(({ name }) => name), ...(problem.steady ? [] : ['t'])]);
  const source = toExpression(sourceFor(c, problem));
  within('the derived source term', () => parse(source));
  return {
    ...written,
    source,
    // The first guess of a steady solve must not be its answer.
    ...(!problem.steady && { initial: toExpression(algebra.simplify(substitute(c, { t: number(0) }))) }),
    boundaries: Object.fromEntries(axes.map((axis) => [axis.name, sidesFor(c, problem, axis)])),
  };
}
