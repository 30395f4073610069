import { lazyRegistry, type Solver } from './contract/index.js';

/** Each built-in solver's module, which exports it by default. The first folder is the solver's family. */
export const SOLVER_MODULES: Readonly<Record<string, string>> = {
  // name: './family/file.js',
  'finite-volume': './schemes/finite-volume/index.js',
  cip: './schemes/cip/index.js',
  drp: './schemes/drp/index.js',
  'three-level': './schemes/three-level/index.js',
  holistic: './schemes/holistic/index.js',
  'fractional-imex': './fractional/imex/index.js',
  'fractional-spectrum': './fractional/spectrum/index.js',
  'fractional-channel': './fractional/channel/index.js',
  'mittag-leffler': './fractional/mittag-leffler.js',
  'blob-covariance': './diffuselets/blob-covariance.js',
  'channel-march': './boundary-layers/channel-march/index.js',
  'graetz-modes': './boundary-layers/graetz-modes/index.js',
  'graetz-shooting': './boundary-layers/graetz-shooting/index.js',
  'channel-asymptote': './boundary-layers/channel-asymptote/index.js',
  'spectral-dns': './turbulence/dns/index.js',
  spectral: './turbulence/spectral/index.js',
  'random-walk': './turbulence/walk/index.js',
  'self-convolution': './turbulence/self-convolution.js',
  'channel-modes': './channels/absorbing/modes/index.js',
  'channel-volumes': './channels/absorbing/volumes/index.js',
  'channel-walk': './channels/absorbing/walk/index.js',
  'stream-galerkin': './channels/flow/index.js',
  'reactive-walk': './channels/reaction/walk/index.js',
  'lamella-reaction': './channels/reaction/lamella/index.js',
  'spectral-relaxation': './micromixing/cascade/index.js',
  giem: './micromixing/giem/index.js',
  'lamellar-reaction-diffusion': './micromixing/homogeneous/lamellar.js',
  'parabolic-k-epsilon': './micromixing/jet/index.js',
  'eulerian-composition-pdf': './micromixing/pdf/eulerian.js',
  'lagrangian-composition-pdf': './micromixing/pdf/lagrangian.js',
  'velocity-composition-pdf': './micromixing/pdf/velocity.js',
};

export const builtInSolvers = lazyRegistry<Solver>(
  'solver',
  Object.fromEntries(Object.entries(SOLVER_MODULES).map(([name, module]) => [name, () => import(module)])),
);
