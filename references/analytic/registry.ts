import { lazyRegistry } from '../../solvers/contract/index.js';
import type { Limit } from './limit.js';

export const limits = lazyRegistry<Limit>('analytic limit', {
  // name: () => import('./topic/file.js'),
  'ogata-banks': () => import('./transport/ogata-banks.js'),
  'step-diffusion': () => import('./transport/step-diffusion.js'),
  'drifting-gaussian': () => import('./transport/drifting-gaussian.js'),
  'robin-eigenmode': () => import('./transport/robin-eigenmode.js'),
  'mass-conservation': () => import('./transport/mass-conservation.js'),
  characteristics: () => import('./transport/characteristics.js'),
  'stencil-mode': () => import('./transport/stencil-mode.js'),
  'cole-hopf': () => import('./burgers/cole-hopf.js'),
  'burgers-release': () => import('./burgers/burgers-release.js'),
  'gaussian-stretching': () => import('./stretching/gaussian-stretching.js'),
  'tracer-spread': () => import('./turbulence/tracer-spread.js'),
  'shear-from-rest': () => import('./turbulence/shear-from-rest.js'),
  beltrami: () => import('./turbulence/beltrami.js'),
  'taylor-green-2d': () => import('./turbulence/taylor-green-2d.js'),
  'uniform-stream': () => import('./turbulence/uniform-stream.js'),
  leveque: () => import('./boundary-layers/leveque.js'),
  'flux-balance': () => import('./boundary-layers/flux-balance.js'),
  'leveque-two-term': () => import('./boundary-layers/leveque-two-term.js'),
  graetz: () => import('./boundary-layers/graetz.js'),
  'tall-rectangle': () => import('./boundary-layers/tall-rectangle.js'),
  'thick-layer': () => import('./boundary-layers/thick-layer.js'),
  'far-wedge': () => import('./boundary-layers/far-wedge.js'),
});
