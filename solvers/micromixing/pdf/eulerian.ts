// Pope's (1981) Eulerian Monte Carlo method: particles have no position, and each substep a share E/(KF) of a cell's
// particles is replaced by copies of its neighbour's.
import type { RandomStream } from '../../numerics/random.js';
import { definePdfSolver } from './define-pdf-solver.js';
import type { Transport } from './transport.js';

/** Fisher–Yates for only the first `head` and last `tail` slots, which are all that an exchange touches. */
function drawSwaps(
  swaps: Int32Array,
  size: number,
  head: number,
  tail: number,
  random: RandomStream,
): number {
  let count = 0;
  for (let slot = 0; slot < head; slot++) {
    swaps[count++] = slot;
    swaps[count++] = slot + random.below(size - slot);
  }
  for (let slot = size - 1; slot >= size - tail && slot > head; slot--) {
    swaps[count++] = slot;
    swaps[count++] = slot - random.below(slot - head + 1);
  }
  return count;
}

function applySwaps(values: Float64Array, start: number, swaps: Int32Array, count: number): void {
  for (let index = 0; index < count; index += 2) {
    const first = start + swaps[index];
    const second = start + swaps[index + 1];
    const held = values[first];
    values[first] = values[second];
    values[second] = held;
  }
}

const exchange: Transport = {
  cost: 2e-8,
  start(ensemble, { centres }, random) {
    const { perCell, spare } = ensemble;
    const cells = centres.length;
    const swaps = new Int32Array(2 * perCell);
    const [owedFromBelow, owedFromAbove] = [new Float64Array(cells), new Float64Array(cells)];

    return ({ slab, after }) => {
      // Fractions of a particle are carried on, or slow exchanges would never happen.
      const countsOf = (rates: Float64Array, owed: Float64Array): Int32Array =>
        Int32Array.from(rates, (rate, cell) => {
          const due = owed[cell] + (perCell * rate) / (slab.substeps * after[cell]);
          owed[cell] = due - Math.floor(due);
          return Math.floor(due);
        });
      const fromBelow = countsOf(slab.exchange.lower, owedFromBelow);
      const fromAbove = countsOf(slab.exchange.upper, owedFromAbove);
      const columns = Object.values(ensemble.columns);

      for (let cell = 0; cell < cells; cell++) {
        const head = Math.max(fromBelow[cell], cell > 0 ? fromAbove[cell - 1] : 0);
        const tail = Math.max(fromAbove[cell], cell + 1 < cells ? fromBelow[cell + 1] : 0);
        const count = drawSwaps(swaps, perCell, head, tail, random);
        for (const column of columns) applySwaps(column, cell * perCell, swaps, count);
      }
      for (const column of columns) {
        spare.set(column);
        for (let face = 1; face < cells; face++) {
          const edge = face * perCell;
          column.set(spare.subarray(edge - fromBelow[face], edge), edge);
          column.set(spare.subarray(edge, edge + fromAbove[face - 1]), edge - fromAbove[face - 1]);
        }
      }
      ensemble.weights.set(after);
    };
  },
};

export default definePdfSolver(
  'eulerian-composition-pdf',
  'The composition PDF by exchange of particles between cells',
  exchange,
);
