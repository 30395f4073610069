import { conservative, fluctuationOpposes, maximumPrinciple } from './bounds.js';
import { flowSeriesAgree, mixingBlind, mixingOrder, similarities } from './comparisons.js';

// Each trial solves a cross-section, so the quick tier runs half the usual number.
const TRIALS = 6;

export default [
  conservative,
  fluctuationOpposes,
  ...maximumPrinciple(''),
  ...similarities(''),
  mixingBlind,
  ...mixingOrder,
  flowSeriesAgree,
  // For two-dimensional solvers, which take only perfect mixing.
  ...maximumPrinciple('planar-', ['perfect']),
  ...similarities('planar-', ['perfect']),
].map((property) => ({ ...property, trials: TRIALS }));
