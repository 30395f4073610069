import { Choice, Count, NonNegative, Positive, type Static, type TObject } from '../../contract/index.js';

export const settings = {
  resolution: Count({ minimum: 2, default: 200, description: 'Intervals between nodes' }),
  courant: Positive({ default: 0.2, description: 'max|u|·Δt/h; at most 1' }),
  interpolant: Choice(['cubic', 'rational', 'modified-rational', 'hybrid'], {
    default: 'hybrid',
    description: 'The curve between two nodes',
  }),
  mixingScale: NonNegative({ default: 1, description: "The hybrid's rational share, over the optimal one" }),
  initialSlope: Choice(['zero', 'central', 'exact', 'plateau'], {
    default: 'plateau',
    description: 'How the slopes start; plateau is central, but zero at the least and greatest values',
  }),
};

export type CipSettings = Static<TObject<typeof settings>>;
