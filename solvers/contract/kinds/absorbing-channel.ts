// c_t + u c_x = D∇²c with u = u_M(1 − y²), and ∂c/∂n = −Bc at the wall y = 1. A unit mass starts at x = 0.
// Lengths are in half-widths (radii), and the mean velocity is 1.
import { defineKind, requireAskedWithin, type ProblemOf } from '../kind.js';
import { Choice, NonNegative, Positive, Type } from '../schema.js';

export type AbsorbingProblem = ProblemOf<typeof absorbingChannel>;

export interface AbsorbingPhysics {
  isPipe: boolean;
  diffusivity: number;
  /** B, which may be infinite. */
  wallRate: number;
  /** u_M, on the axis. */
  peakVelocity: number;
}

export function physicsOf({ geometry, peclet, damkohler }: AbsorbingProblem): AbsorbingPhysics {
  return {
    isPipe: geometry === 'pipe',
    diffusivity: 1 / peclet,
    wallRate: damkohler === 'infinite' ? Infinity : 2 * damkohler,
    peakVelocity: geometry === 'pipe' ? 2 : 1.5,
  };
}

const LATE_TIME = ['mu', 'decayRate', 'vT', 'vTF', 'vS', 'vP', 'dispersion', 'eta', 'kappa'];

const absorbingChannel = defineKind({
  name: 'absorbing-channel',
  title: 'A pulse in Poiseuille flow between partly absorbing walls',
  fields: {
    geometry: Choice(['plates', 'pipe'], { default: 'plates' }),
    peclet: Positive({ default: 2, description: '1/D' }),
    damkohler: Type.Union([NonNegative(), Type.Literal('infinite')], {
      default: 1,
      description: 'Half of B in ∂c/∂n = −Bc',
    }),
    injection: Choice(['flux', 'uniform', 'centre'], {
      default: 'flux',
      description: 'How the pulse lies across the channel; "flux" is in proportion to the velocity',
    }),
  },

  tables: ({ geometry }) => ({
    plume: { coordinates: ['t'], columns: ['mass', 'mean', 'variance', 'vT', 'vTF'] },
    profile: { coordinates: ['t', 'y'], columns: ['pT', 'meanX'] },
    breakthrough: { coordinates: ['t', 'x', 'y'], columns: ['crossed', 'pS', 'vS'] },
    summary: { coordinates: [], columns: geometry === 'pipe' ? LATE_TIME : [...LATE_TIME, 'passageRate'] },
    equilibrium: { coordinates: ['y'], columns: ['pT', 'pTF', 'pS', 'offset', 'v', 'pVT', 'pVTF', 'pVS'] },
  }),

  check: (problem) => requireAskedWithin(problem, 'y', [0, 1]),

  initialState: (_problem, _table, column) => (column === 'mass' ? () => 1 : undefined),
});

export default absorbingChannel;
