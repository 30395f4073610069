import { lazyRegistry } from '../../solvers/contract/index.js';
import type { Limit } from './limit.js';

export const limits = lazyRegistry<Limit>('analytic limit', {
  // name: () => import('./topic/file.js'),
  'ogata-banks': () => import('./transport/ogata-banks.js'),
  'step-diffusion': () => import('./transport/step-diffusion.js'),
  'drifting-gaussian': () => import('./transport/drifting-gaussian.js'),
  'robin-eigenmode': () => import('./transport/robin-eigenmode.js'),
  'mass-conservation': () => import('./transport/mass-conservation.js'),
  'gaussian-stretching': () => import('./stretching/gaussian-stretching.js'),
  leveque: () => import('./boundary-layers/leveque.js'),
  'flux-balance': () => import('./boundary-layers/flux-balance.js'),
});
