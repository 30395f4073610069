import type { Stencil } from '../stencil.js';
import type { Wall } from './sides.js';

export type Sampled = (time: number) => Float64Array;

/** A stencil, and the part of the term that comes from the sides' g. Both follow the time that is asked for. */
export abstract class Operator {
  private builtAt?: number;

  constructor(
    protected readonly stencil: Stencil,
    protected readonly walls: readonly Wall[],
    /** Whether the stencil changes with time. */
    readonly varies: boolean,
  ) {}

  protected abstract setInterior(time: number): void;
  /** The factor of ∂c/∂n at each node of a wall. */
  protected abstract normalFactor(wall: Wall, time: number): (k: number) => number;

  at(time: number): Stencil {
    if (this.builtAt === time || (this.builtAt !== undefined && !this.varies)) return this.stencil;
    this.builtAt = time;
    this.stencil.clear();
    this.setInterior(time);
    this.addFromWalls(this.stencil.own, -1, 'a', time);
    return this.stencil;
  }

  /** target += factor·(the term) */
  apply(factor: number, time: number, c: Float64Array, target: Float64Array): void {
    if (factor === 0) return;
    this.at(time).apply(factor, c, target);
    this.addFromWalls(target, factor, 'g', time);
  }

  private addFromWalls(target: Float64Array, factor: number, part: 'a' | 'g', time: number): void {
    for (const wall of this.walls) {
      const [data, b, normal] = [wall[part](time), wall.b(time), this.normalFactor(wall, time)];
      for (let k = 0; k < data.length; k++)
        if (b[k] !== 0) target[wall.nodes[k]] += (factor * normal(k) * data[k]) / b[k];
    }
  }
}
