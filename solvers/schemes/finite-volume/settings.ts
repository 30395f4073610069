import { Choice, Count, Positive, Type, type Static, type TObject } from '../../contract/index.js';

export const settings = {
  resolution: Count({ default: 64, description: 'Cells along x' }),
  cells: Type.Optional(
    Type.Array(Count(), {
      minItems: 1,
      maxItems: 3,
      description: 'Cells along each axis; by default as near to cubes as fit, and at least 5',
    }),
  ),
  flux: Choice(['upwind', 'central', 'muscl', 'weno5'], {
    default: 'muscl',
    description: 'How the advected value at a face is reconstructed',
  }),
  limiter: Choice(['minmod', 'van-leer', 'mc', 'superbee'], {
    default: 'mc',
    description: 'The slope limiter of muscl',
  }),
  time: Choice(['ssp-rk3', 'imex'], {
    default: 'ssp-rk3',
    description: 'The time stepper; imex treats diffusion implicitly',
  }),
  courant: Positive({ default: 0.3, description: 'The time step times the fastest rate; at most 0.8' }),
  timeStep: Type.Optional(
    Positive({ description: 'The largest time step, in place of the one from courant' }),
  ),
  steadyTolerance: Positive({
    maximum: 0.01,
    default: 1e-10,
    description: 'A steady solve ends when its correction is this small, relative to max|c|',
  }),
};

export type FiniteVolumeSettings = Static<TObject<typeof settings>>;
