// Where each kept mode lies at each stage of a real transform. Inverse transforms read the reversed places, those of −m.
import type { ComplexLines } from './complex-lines.js';
import { BLOCK, type Heap } from './heap.js';
import type { RealLines } from './real-lines.js';

/** Whether a mode is kept. It must not depend on signs, and must keep every mode nearer to zero than a kept one. */
export type Mask = (modeNumbers: readonly number[]) => boolean;

/** Adjacent lines across the planes, and the run of the spectrum that they hold. */
interface Strip {
  offset: number;
  width: number;
  first: number;
  count: number;
}

export interface Layout {
  modeNumbers: Int32Array[];
  modePlaces: number;
  reversedModePlaces: number;
  strips: Strip[];
  /** In three dimensions: the blocks of a transformed plane that hold kept modes, and where all planes' are packed. */
  blocks: number;
  blockPlaces: number;
  reversedBlockPlaces: number;
  planes: number;
  planeStride: number;
}

/** 0, 1, …, −1: the order of a transform's rows, without n/2. */
function signedModes(length: number): number[] {
  return Array.from({ length: length - 1 }, (_, index) => (2 * index < length ? index : index + 1 - length));
}

const rowOf = (mode: number, length: number): number => (mode + length) % length;

export function layOut(
  heap: Heap,
  shape: readonly number[],
  keeps: Mask,
  kept: number,
  rows: RealLines,
  across?: ComplexLines,
): Layout {
  const numbers = shape.map(() => 0);
  const keepsMode = (plane: number, row: number, column: number): boolean => {
    if (across) numbers[0] = plane;
    numbers[across ? 1 : 0] = row;
    if (shape.length > 1) numbers[shape.length - 1] = column;
    return keeps(numbers);
  };
  const blocks: { row: number; column: number }[] = [];
  for (const column of shape.length > 1 ? signedModes(rows.columns) : [0])
    for (let row = 0; row < kept && keepsMode(0, row, column); row += 2) blocks.push({ row, column });
  const placeInPlane = (row: number, column: number): number => rows.place(rowOf(column, rows.columns), row);

  const planeModes = across ? signedModes(across.length) : [0];
  const most = 2 * blocks.length * planeModes.length;
  const modeNumbers = shape.map(() => new Int32Array(most));
  const [places, reversedPlaces] = [new Uint32Array(most), new Uint32Array(most)];
  const strips: Strip[] = [];
  const blocksInStrip = across ? across.width / BLOCK : blocks.length;
  let modes = 0;
  for (let start = 0; start < blocks.length; start += blocksInStrip) {
    const own = blocks.slice(start, start + blocksInStrip);
    const [first, width] = [modes, BLOCK * own.length];
    for (const plane of planeModes) {
      for (let lane = 0; lane < 2 * own.length; lane++) {
        const row = own[lane >> 1].row + (lane & 1);
        const { column } = own[lane >> 1];
        if (row >= kept || !keepsMode(plane, row, column)) continue;
        for (let axis = 0; axis < shape.length; axis++) modeNumbers[axis][modes] = numbers[axis];
        if (across) {
          const line = across.strip + BLOCK * (lane >> 1) + 8 * (lane & 1);
          places[modes] = line + width * rowOf(plane, across.length);
          reversedPlaces[modes++] = line + width * rowOf(-plane, across.length);
        } else {
          places[modes] = placeInPlane(row, column);
          reversedPlaces[modes++] = placeInPlane(row, -column);
        }
      }
    }
    strips.push({ offset: BLOCK * start, width, first, count: modes - first });
  }

  const packed = across ? blocks : [];
  const planeStride = 2 * BLOCK * (Math.ceil(packed.length / 2) | 1);
  return {
    modeNumbers: modeNumbers.map((list) => list.slice(0, modes)),
    modePlaces: heap.places(places.subarray(0, modes)),
    reversedModePlaces: heap.places(reversedPlaces.subarray(0, modes)),
    strips,
    blocks: packed.length,
    blockPlaces: heap.places(packed.map(({ row, column }) => placeInPlane(row, column))),
    reversedBlockPlaces: heap.places(packed.map(({ row, column }) => placeInPlane(row, -column))),
    planes: heap.reserve((across?.length ?? 0) * planeStride),
    planeStride,
  };
}
