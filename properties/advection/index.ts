// Invariants of one-dimensional advection schemes. They set `resolution` and `courant`.
import { convexInterpolant, exactShift, monotoneFront, varianceConserved } from './profiles.js';
import { matrixForm, optimalStencil, splitBound, sylvesterError } from './stencils.js';

export default [
  exactShift,
  monotoneFront,
  convexInterpolant,
  varianceConserved,
  optimalStencil,
  matrixForm,
  splitBound,
  sylvesterError,
];
