import { Count, refuse, type Static, type TObject } from '../../contract/index.js';
import type { FlowProblem } from '../../contract/kinds/box-turbulence.js';
import { AXES } from '../../contract/kinds/transport.js';
import { isTransformLength } from '../../numerics/fft/real-fft.js';
import { fourierSettings } from '../fourier/settings.js';
import { fourierShape, nodeCount, type Interval } from '../fourier/shape.js';

export const flowSettings = {
  resolution: Count({ default: 32 }),
  seed: Count({ minimum: 0, default: 1 }),
  ...fourierSettings,
  refine: Count({
    default: 1,
    description: 'How many times finer the grid of the scalar and the particles is',
  }),
};

export type FlowSettings = Static<TObject<typeof flowSettings>>;

/** The flow's box and grid, and the number of nodes of it and of the finer grid. */
export function flowGeometry(
  { domain }: Pick<FlowProblem, 'domain'>,
  { resolution, refine }: FlowSettings,
): { box: Interval[]; shape: number[]; nodes: number; fineNodes: number } {
  const box = AXES.map((axis) => ({ low: domain[axis][0], high: domain[axis][1] }));
  const shape = fourierShape(box, resolution);
  if (!isTransformLength(2 * refine)) refuse(`refine ${refine} has a prime factor other than 2, 3 and 5`);
  return { box, shape, nodes: nodeCount(shape), fineNodes: nodeCount(shape) * refine ** 3 };
}

/** Bytes for a flow and an Eulerian scalar: per node, fields and tables, and spectra in proportion to the mask. */
export function flowBytes(problem: Pick<FlowProblem, 'domain'>, settings: FlowSettings): number {
  const { nodes, fineNodes } = flowGeometry(problem, settings);
  const kept = { 'two-thirds': 0.32, sphere: 0.46, none: 1 }[settings.dealias];
  return 8 * (14 + 26 * kept) * nodes + (settings.refine > 1 ? 8 * (14 + 14 * kept) * fineNodes : 0);
}
