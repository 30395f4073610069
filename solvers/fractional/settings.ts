import {
  Choice,
  Count,
  NonNegative,
  Positive,
  Strict,
  Type,
  type Static,
  type TObject,
} from '../contract/index.js';

/** What the θ-method and its spectral analysis share. */
export const schemeSettings = {
  theta: NonNegative({
    maximum: 1,
    default: 1,
    description: 'The weight of the new level in the diffusion term',
  }),
  upwind: NonNegative({
    default: 0.5,
    description: 'The weight q of the upwind term: 0 is central, 0.5 third order',
  }),
};

/** What the solvers that step in time share. */
export const marchSettings = {
  ...schemeSettings,
  steps: Type.Optional(Count({ description: 'Time steps; by default in proportion to resolution' })),
  grading: Type.Number({ minimum: 1, default: 1, description: 'The exponent r of the levels T·(n/steps)^r' }),
  adaptive: Type.Optional(
    Strict(
      { delta: Positive(), dtMin: Positive(), dtMax: Positive() },
      { description: 'Doubles the step, from dtMin up to dtMax, after each relative change below delta' },
    ),
  ),
  history: Choice(['direct', 'exponentials'], {
    default: 'direct',
    description: 'How the past is summed: level by level, or as decaying exponentials',
  }),
  historyTolerance: Type.Number({
    minimum: 1e-15,
    maximum: 0.01,
    default: 1e-9,
    description: 'The relative error of the memory kernel under exponentials',
  }),
  linearSolver: Choice(['direct', 'gauss-seidel'], {
    default: 'direct',
    description: 'How each step is solved',
  }),
};

export type MarchSettings = Static<TObject<typeof marchSettings>>;
