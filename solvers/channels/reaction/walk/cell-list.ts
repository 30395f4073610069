import type { Cloud } from './cloud.js';

const LEAST_BUCKETS = 64;

const powerOfTwoAbove = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(count, LEAST_BUCKETS)));

/**
 * Finds a cloud's particles within a radius of a point. Cells are two radii wide, so a disc meets 2 × 2 of them.
 * They are hashed, so memory follows the number of particles, however far the flow has spread them.
 */
export class CellList {
  /** The nearest particle of the last search that found any. */
  nearest = -1;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private mask = 0;
  private stride = 0;
  private perLength = NaN;
  private radiusSquared = NaN;

  constructor(
    private readonly cloud: Cloud,
    private readonly aperture: number,
  ) {
    this.first = new Int32Array(powerOfTwoAbove(4 * cloud.x.length));
    this.next = new Int32Array(cloud.x.length);
  }

  /** Lists the particles with low ≤ x ≤ high. */
  rebuild(radius: number, low: number, high: number): void {
    const { first, next } = this;
    const { x, y, count } = this.cloud;
    const perLength = (this.perLength = 1 / (2 * radius));
    const across = Math.ceil(this.aperture * perLength) + 2;
    const buckets = powerOfTwoAbove(Math.min(4 * count, ((high - low) * perLength + 2) * across));
    const mask = (this.mask = (buckets - 1) | 0);
    // Between 3 and half the buckets, so that the four cells of a search never share one.
    const stride = (this.stride = Math.min(across, buckets / 4) | 1);
    this.radiusSquared = radius * radius;
    first.fill(-1, 0, buckets);
    for (let index = 0; index < count; index++) {
      if (x[index] < low || x[index] > high) continue;
      const bucket = (Math.floor(x[index] * perLength) * stride + Math.floor(y[index] * perLength)) & mask;
      next[index] = first[bucket];
      first[bucket] = index;
    }
  }

  countNear(atX: number, atY: number): number {
    const { first, next, mask, stride, perLength, radiusSquared } = this;
    const { x, y } = this.cloud;
    const corner = (Math.floor(atX * perLength - 0.5) * stride + Math.floor(atY * perLength - 0.5)) & mask;
    let found = 0;
    let least = Infinity;
    for (let cell = 0; cell < 4; cell++) {
      for (
        let index = first[(corner + (cell >> 1) * stride + (cell & 1)) & mask];
        index >= 0;
        index = next[index]
      ) {
        const dx = x[index] - atX;
        const dy = y[index] - atY;
        const distanceSquared = dx * dx + dy * dy;
        if (!(distanceSquared <= radiusSquared)) continue;
        found++;
        if (distanceSquared < least) {
          least = distanceSquared;
          this.nearest = index;
        }
      }
    }
    return found;
  }
}
