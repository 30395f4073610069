import { conservative, fluctuationOpposes, maximumPrinciple } from './bounds.js';
import { flowSeriesAgree, mixingBlind, mixingOrder, similarities } from './comparisons.js';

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
];
