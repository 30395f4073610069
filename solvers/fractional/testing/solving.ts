import { runSolver } from '../../contract/index.js';
import channel from '../channel/index.js';
import imex from '../imex/index.js';

const WAVE = {
  kind: 'transport',
  order: 0.5,
  domain: { x: [0, 1] },
  diffusivity: 0.1,
  initial: 'sin(2*pi*x)',
  boundaries: { x: 'periodic' },
  ask: { field: { t: [1] } },
};

const FLOW = {
  kind: 'viscoelastic-channel',
  order: 0.5,
  reynolds: 70,
  weissenberg: 2,
  viscosityRatio: 0.3,
  perturbation: '0.1*y^2*(1-y)^2*cos(2*pi*x/5)',
  ask: { field: { t: [0.2] } },
};

/** Each solves a small problem, with some of its keys replaced. */
export const solveWave = (changes = {}, settings = {}) =>
  runSolver(imex, { ...WAVE, ...changes }, { resolution: 16, ...settings });
export const solveFlow = (changes = {}, settings = {}) =>
  runSolver(channel, { ...FLOW, ...changes }, { resolution: 12, ...settings });

export const largestGap = (a, b) =>
  Math.max(...Array.from(a, (value: number, index) => Math.abs(value - b[index])));
