import { budgets, constantMeans, parseval, solenoidal } from './balances.js';
import { passive, stretchBounds, volumeKept } from './particles.js';
import { linear, shift } from './symmetries.js';

export default [
  solenoidal,
  constantMeans,
  budgets,
  parseval,
  volumeKept,
  stretchBounds,
  passive,
  linear,
  shift,
];
