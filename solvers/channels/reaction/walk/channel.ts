import type { RandomStream } from '../../../numerics/random.js';
import type { Walls } from '../../flow/walls.js';
import type { Cloud } from './cloud.js';

/** The walls and flow that particles move through. Here y is the relative position. */
export interface Channel {
  walls: Walls;
  /** Advects for `step`, then jumps by `spread` times a normal in each direction. */
  move(cloud: Cloud, step: number, spread: number, random: RandomStream): void;
  /** S_E */
  strain(x: number, y: number): number;
  /** S_L, or 0 for fluid that did not come from x = 0. */
  stretch(x: number, y: number): number;
}
