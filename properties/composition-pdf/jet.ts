import fc from 'fast-check';
import { decimal } from '../generators.js';
import { defineProperty } from '../property.js';
import { jets } from './flows.js';
import { compositionProperties } from './invariants.js';

const acidShortensPlume = defineProperty({
  name: 'acid-shortens-plume',
  statement: 'For one seed, more acid never raises the absorbance',
  tolerance: 1e-12,
  trials: 2,
  inputs: () => fc.record({ flow: jets, factor: decimal(1.01, 4) }),
  async measure({ flow: { problem, x, settings }, factor }, solve) {
    const [base, acid] = problem.feed;
    const absorbanceWith = async (feed: number[]): Promise<Float64Array> =>
      (await solve({ ...problem, feed, ask: { axial: { x } } }, settings)).axial.absorbance;
    const [weak, strong] = [await absorbanceWith([base, acid]), await absorbanceWith([base, factor * acid])];
    return {
      deviation: Math.max(...strong.map((value, row) => value - weak[row])),
      what: 'the rise of absorbance',
    };
  },
});

export default [...compositionProperties(jets), acidShortensPlume];
