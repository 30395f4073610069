import type { Claim, Settings } from '../../contract/index.js';

const using = (interpolants: string[], more: Settings = {}): Settings[] =>
  interpolants.map((interpolant) => ({ resolution: 32, interpolant, ...more }));

const every = using(['cubic', 'rational', 'modified-rational', 'hybrid']);
// Rounding can throw the switch of modified-rational, and with it the answer.
const unswitched = using(['cubic', 'rational', 'hybrid']);

export const claims: Claim[] = [
  { name: 'constants', settings: every },
  { name: 'shift', settings: unswitched, tolerance: 1e-5 },
  { name: 'mirror', settings: unswitched, tolerance: 1e-5 },
  { name: 'scaling', settings: unswitched, tolerance: 1e-5 },
  { name: 'linear', settings: using(['cubic'], { initialSlope: 'central' }) },
  { name: 'repeatable', settings: every },
  { name: 'exact-shift', settings: every },
  { name: 'monotone-front', settings: using(['rational', 'hybrid']) },
  { name: 'convex-interpolant', settings: using(['rational', 'hybrid']) },
];
