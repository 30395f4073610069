import { lazyRegistry } from '../../solvers/contract/index.js';
import type { Limit } from './limit.js';

export const limits = lazyRegistry<Limit>('analytic limit', {
  // name: () => import('./topic/file.js'),
});
