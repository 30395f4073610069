import type { Claim, Settings } from '../../contract/index.js';

const using = (...schemes: string[]): Settings[] => schemes.map((scheme) => ({ resolution: 24, scheme }));
const consistent = using('leapfrog', 'lax', 'lax-wendroff', 'crank-nicolson');

export const claims: Claim[] = [
  ...['conservative', 'constants', 'linear', 'shift', 'mirror', 'scaling', 'repeatable', 'matrix-form'].map(
    (name) => ({ name, settings: consistent }),
  ),
  { name: 'bounded', settings: using('lax') },
  { name: 'variance-conserved', settings: using('crank-nicolson') },
  { name: 'exact-shift', settings: using('leapfrog', 'lax', 'lax-wendroff') },
  { name: 'split-bound', settings: using('leapfrog', 'lax', 'lax-wendroff') },
  { name: 'sylvester-error', settings: using('leapfrog', 'crank-nicolson') },
];
