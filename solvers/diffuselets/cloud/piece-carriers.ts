// What moves the pieces of a filament: a simulated flow in the box, or a velocity given by formula.
import { refuse, type Expression, type SolveContext } from '../../contract/index.js';
import type { CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { automaticStep, FlowSampler, type FlowSettings } from '../../turbulence/index.js';
import { VelocityField } from '../velocity-field.js';
import { boxFlowOf, endOf } from './carrier.js';
import type { FilamentPieces, GradientSampler } from './filament-pieces.js';

interface Carrier {
  sampler: GradientSampler;
  context: SolveContext;
  largestStep(): number;
  advance(time: number, step: number): void;
}

export function boxCarrier(problem: CloudProblem, settings: FlowSettings, context: SolveContext): Carrier {
  const flow = boxFlowOf(problem, settings);
  const afterSpinUp = flow.spinUp(context);
  const sampler = new FlowSampler(flow, true);
  return {
    sampler,
    context: afterSpinUp,
    largestStep: () => flow.largestStep(),
    advance(time, step) {
      flow.advance(time, step);
      sampler.refresh();
    },
  };
}

export function exactCarrier(
  velocity: Expression[],
  problem: CloudProblem,
  settings: FlowSettings,
  { positions }: FilamentPieces,
): Omit<Carrier, 'context'> {
  const sampler = new VelocityField(velocity);
  const end = endOf(problem);
  // There is no grid to cross, so the step follows the gradient, and shrinks with `resolution` as a grid's would.
  function fastestRate(): number {
    let steepest = 0;
    for (let at = 0; at < positions.length; at += 3) {
      sampler.sample(positions, at, 12);
      steepest = Math.max(steepest, sampler.gradientNorm());
    }
    if (!Number.isFinite(steepest))
      refuse(`the velocity has no finite gradient at some piece at t = ${sampler.time}`);
    return (steepest * settings.resolution) / (2 * Math.PI);
  }
  return {
    sampler,
    largestStep: () => settings.dt ?? automaticStep(settings, fastestRate(), end),
    advance: (time, step) => void (sampler.time = time + step),
  };
}
