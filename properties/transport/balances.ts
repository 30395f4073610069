import type fc from 'fast-check';
import { largestDrift, largestRise } from '../measures.js';
import { defineProperty, type Solve, type Subject } from '../property.js';
import { closed, dataOf, passiveData, problemOf } from './problems.js';
import { sketch, takesOf, type Sketch } from './sketch.js';
import type { Table } from '../../solvers/contract/index.js';

function closedSketch(subject: Subject): fc.Arbitrary<Sketch> {
  const takes = takesOf(subject);
  // A wall with no flow along its normal is only a problem worth solving if something diffuses.
  const sealed = takes.terms.includes('diffusivity') ? ['periodic', 'gradient'] : ['periodic'];
  const boundaries = takes.boundaries.filter((type) => sealed.includes(type));
  if (boundaries.length === 0)
    throw new Error('a closed box needs a solver that takes periodic or gradient sides');
  return sketch({ ...takes, boundaries }).map(closed);
}

/** The data lie above zero, so that a loss in proportion to c cannot cancel over the box. */
async function momentsInClosedBox(drawn: Sketch, solve: Solve): Promise<Table> {
  const { initial } = dataOf({ ...drawn.data, level: 2 }, drawn.axes);
  const ask = { moments: { t: [0, drawn.end / 2, drawn.end] } };
  return (await solve({ ...problemOf(drawn, passiveData(initial, 0)), ask })).moments;
}

export const conservative = defineProperty({
  name: 'conservative',
  statement: 'Mass is constant in a periodic or closed box without reaction or source',
  tolerance: 1e-11,
  inputs: closedSketch,
  async measure(drawn, solve) {
    const { mass } = await momentsInClosedBox(drawn, solve);
    const deviation = largestDrift(mass);
    return { deviation, what: `the relative change of mass by t = ${drawn.end}` };
  },
});

export const varianceDecay = defineProperty({
  name: 'variance-decay',
  statement: 'The variance never grows in a periodic or closed box without reaction or source',
  tolerance: 1e-11,
  inputs: closedSketch,
  async measure(drawn, solve) {
    const { variance } = await momentsInClosedBox(drawn, solve);
    return { deviation: largestRise(variance), what: `the largest rise of the variance by t = ${drawn.end}` };
  },
});
