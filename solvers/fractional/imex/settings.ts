import { Choice, Count, Type, type Static, type TObject } from '../../contract/index.js';
import { marchSettings } from '../settings.js';

export const settings = {
  resolution: Count({ minimum: 2, default: 50, description: 'Intervals along x' }),
  resolutionY: Type.Optional(
    Count({ minimum: 2, description: 'Intervals along y; by default as near to squares as fit' }),
  ),
  coupling: Choice(['explicit', 'implicit'], {
    default: 'explicit',
    description: 'The level at which advection, reaction and source are taken: the old or the new',
  }),
  ...marchSettings,
};

export type ImexSettings = Static<TObject<typeof settings>>;
