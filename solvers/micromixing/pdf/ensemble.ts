/** Equally many particles in each cell, cell after cell, with one array for each thing that they carry. */
export class Ensemble {
  readonly columns: Record<string, Float64Array> = {};
  /** The flow that each cell's particles stand for together. */
  readonly weights: Float64Array;
  readonly perCell: number;
  /** The flow of variance that micromixing should have destroyed so far, and by how much its steps have missed. */
  readonly dissipation = { due: 0, missed: 0 };
  /** As long as a column, for whoever needs to rearrange one. */
  spare: Float64Array;

  constructor(flows: Float64Array, perCell: number) {
    this.weights = flows.slice();
    this.perCell = perCell;
    this.spare = new Float64Array(flows.length * perCell);
  }

  add(name: string, valueIn?: (cell: number) => number): void {
    const column = (this.columns[name] = new Float64Array(this.spare.length));
    if (!valueIn) return;
    for (let index = 0; index < column.length; index++)
      column[index] = valueIn(Math.floor(index / this.perCell));
  }

  /** A view, valid until the next `gather`. */
  inCell(name: string, cell: number): Float64Array {
    return this.columns[name].subarray(cell * this.perCell, (cell + 1) * this.perCell);
  }

  /** Replaces each particle by a copy of the one at `sources`. */
  gather(sources: Int32Array): void {
    for (const [name, column] of Object.entries(this.columns)) {
      const target = this.spare;
      for (let index = 0; index < sources.length; index++) target[index] = column[sources[index]];
      this.columns[name] = target;
      this.spare = column;
    }
  }
}
