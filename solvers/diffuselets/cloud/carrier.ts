// The two ways in which a cloud's flow is given: a Navier–Stokes box, or expressions.
import { askedValues, type Expression } from '../../contract/index.js';
import type { FlowProblem } from '../../contract/kinds/box-turbulence.js';
import { turbulentFlowOf, type CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { BoxFlow, type FlowSettings } from '../../turbulence/index.js';

export const endOf = ({ ask }: CloudProblem): number => askedValues(ask, 't').at(-1) ?? 0;

export const prescribedVelocity = ({ carrier }: CloudProblem): Expression[] | undefined =>
  !carrier.kind && Array.isArray(carrier.velocity) ? carrier.velocity : undefined;

export const isRandomFlow = ({ carrier: { velocity = [] } }: CloudProblem): boolean =>
  !Array.isArray(velocity);

export const boxFlowOf = (problem: CloudProblem, settings: FlowSettings): BoxFlow =>
  new BoxFlow(turbulentFlowOf(problem), settings, endOf(problem));

export function cubeOf({ length }: CloudProblem): Pick<FlowProblem, 'domain'> {
  return { domain: { x: [0, length], y: [0, length], z: [0, length] } };
}

/** Rough seconds, given those that the particles take in a step. */
export function cloudCost(
  problem: CloudProblem,
  settings: FlowSettings,
  gridShare: number,
  particleSeconds: number,
): number {
  const span = (problem.carrier.spinUp ?? 0) + endOf(problem);
  const steps = settings.dt ? span / settings.dt : 4 * settings.resolution * Math.max(1, span);
  const nodes = (settings.resolution * settings.refine) ** 3;
  return steps * (gridShare * (settings.scheme === 'rk4' ? 2e-7 : 1e-7) * nodes + particleSeconds);
}
