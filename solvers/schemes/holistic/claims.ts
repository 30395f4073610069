import type { Claim } from '../../contract/index.js';
import { PROJECTIONS } from './projection.js';

const every = ['holistic', 'standard'].flatMap((model) =>
  PROJECTIONS.map((projection) => ({ resolution: 24, model, projection })),
);
const ofDiffusion = [
  'conservative',
  'variance-decay',
  'constants',
  'linear',
  'shift',
  'mirror',
  'scaling',
  'repeatable',
];
const ofBurgers = ['uniform-state', 'burgers-shift', 'burgers-mirror'];

export const claims: Claim[] = [
  ...[...ofDiffusion, ...ofBurgers].map((name) => ({ name, settings: every })),
  { name: 'burgers-mass', settings: every.filter(({ model }) => model === 'standard') },
  { name: 'release-moments', settings: [{ projection: 'linear' }, { projection: 'nonlinear' }] },
];
