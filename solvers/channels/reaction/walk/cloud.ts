/** The particles of one species, at physical positions (x, Y). */
export class Cloud {
  readonly x: Float64Array;
  readonly y: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
  }

  add(x: number, y: number): void {
    this.x[this.count] = x;
    this.y[this.count++] = y;
  }

  /** Marks a particle as gone. It is then near nothing, and keeps its place until `dropRemoved`. */
  remove(index: number): void {
    this.x[index] = NaN;
  }

  dropRemoved(): void {
    const { x, y, count } = this;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      if (Number.isNaN(x[index])) continue;
      x[kept] = x[index];
      y[kept++] = y[index];
    }
    this.count = kept;
  }

  positions(): Float64Array {
    return this.x.subarray(0, this.count);
  }

  /** The least and the greatest x. */
  extent(): [number, number] {
    const { x, count } = this;
    let least = Infinity;
    let greatest = -Infinity;
    for (let index = 0; index < count; index++) {
      if (x[index] < least) least = x[index];
      if (x[index] > greatest) greatest = x[index];
    }
    return [least, greatest];
  }
}
