import { conservative, varianceDecay } from './balances.js';
import { repeatable } from './repeatable.js';
import { axisSwap, mirror, scaling, shift } from './symmetries.js';
import { bounded, constants, linear } from './values.js';

export default [
  conservative,
  bounded,
  constants,
  linear,
  shift,
  mirror,
  axisSwap,
  varianceDecay,
  scaling,
  repeatable,
];
