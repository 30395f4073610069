// What the one-dimensional node schemes share: their refusals, their grid and their initial values.
import { compile, constantValue, isZero, refuse, requireMemory } from '../contract/index.js';
import type { Expression, Sample, Term } from '../contract/index.js';
import { axesOf, type BoxAxis, type TransportProblem } from '../contract/kinds/transport.js';
import { nodeGrid, type NodeGrid } from '../numerics/node-grid.js';
import { requireFieldMemory } from '../numerics/transport-tables.js';

const ARRAYS_PER_NODE = 16;

/** The one axis of an unsteady problem that has no term but `term`. */
export function lineOf(solver: string, problem: TransportProblem, term: Term): BoxAxis {
  const axes = axesOf(problem);
  if (axes.length > 1) refuse(`${solver} takes one dimension, not ${axes.length}`);
  if (problem.order < 1) refuse(`${solver} takes no fractional time derivative (order below 1)`);
  if (problem.steady) refuse(`${solver} takes no steady problem; finite-volume does`);
  const { diffusivity, reaction, source } = problem;
  const terms = { velocity: axes[0].velocity, diffusivity, reaction, source };
  for (const [name, expression] of Object.entries(terms))
    if (name !== term && !isZero(expression))
      refuse(`${solver} takes no ${name}: its only term is the ${term}`);
  return axes[0];
}

export function constantSpeed(solver: string, { velocity }: BoxAxis): number {
  const speed = constantValue(velocity);
  if (!speed || !Number.isFinite(speed)) refuse(`${solver} needs a constant velocity other than zero`);
  return speed;
}

export function lineGrid(
  { low, high, sides }: Pick<BoxAxis, 'low' | 'high' | 'sides'>,
  resolution: number,
  ask: Record<string, Sample>,
): NodeGrid {
  requireMemory(8 * ARRAYS_PER_NODE * resolution, `a grid of ${resolution} intervals`);
  requireFieldMemory(ask, resolution + 1, 5);
  return nodeGrid(low, high, resolution, sides === 'periodic');
}

export function initialValues(initial: Expression, { x }: NodeGrid): Float64Array {
  const formula = compile(initial);
  const values = x.map((position) => formula(position, 0, 0, 0));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) refuse(`the initial state is not finite at x = ${x[bad]}`);
  return values;
}
