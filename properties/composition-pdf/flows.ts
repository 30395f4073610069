import fc from 'fast-check';
import { decimal } from '../generators.js';

export interface Flow {
  problem: { kind: string; feed: [number, number]; [key: string]: unknown };
  /** Where to look. */
  x: number[];
  y: number[];
  /** The share of stream 1 in what enters. */
  share: number;
  settings: { resolution: number; particles: number; seed: number };
}

const feeds = fc.tuple(decimal(0.5, 5), decimal(0.5, 5));
const seeds = fc.integer({ min: 1, max: 1e6 });

export const jets: fc.Arbitrary<Flow> = fc
  .tuple(decimal(1, 3), feeds, seeds)
  .map(([jetVelocity, feed, seed]) => {
    const [jet, coflow] = [jetVelocity * 0.000585 ** 2, 0.005 ** 2 - 0.000695 ** 2];
    return {
      problem: { kind: 'jet-reactor', jetVelocity, feed, length: 0.02 },
      x: [0, 0.004, 0.01, 0.02],
      y: [0, 0.0005, 0.001, 0.002, 0.005],
      share: jet / (jet + coflow),
      settings: { resolution: 10, particles: 200, seed },
    };
  });

export const layers: fc.Arbitrary<Flow> = fc
  .tuple(decimal(1.1, 1.5), decimal(0, 20), feeds, seeds)
  .map(([decay, rateConstant, feed, seed]) => ({
    problem: { kind: 'scalar-mixing-layer', decay, rateConstant, feed, width: 2 },
    x: [0, 1, 3, 7],
    y: [-1, -0.3, 0, 0.1, 0.5],
    share: 0.5,
    settings: { resolution: 10, particles: 200, seed },
  }));
