import fc from 'fast-check';
import type { Row } from '../../solvers/contract/index.js';
import { AXES } from '../../solvers/contract/kinds/transport.js';
import { defineProperty, type Solve } from '../property.js';
import { problemOf, type Written } from './problems.js';
import { sketch, takesOf } from './sketch.js';
import { departureUnder, intervalOf, rewritten } from './transform.js';

async function departure(
  solve: Solve,
  problem: Written,
  image: Written,
  move: (point: Row) => Row,
): Promise<number> {
  return departureUnder(move, (await solve(problem)).field, (await solve(image)).field, image);
}

export const shift = defineProperty({
  name: 'shift',
  statement: 'Shifting a periodic problem by whole cells shifts the answer',
  tolerance: 1e-11,
  inputs: (subject) => fc.record({ drawn: sketch(takesOf(subject)), cells: fc.integer({ min: 1, max: 7 }) }),
  async measure({ drawn, cells }, solve) {
    const problem = problemOf({
      ...drawn,
      axes: drawn.axes.with(0, { ...drawn.axes[0], sides: 'periodic' }),
    });
    const { field } = await solve(problem);
    const [low, high] = intervalOf(problem, 'x');
    const points = [...new Set(field.x)].sort((a, b) => a - b);
    const distance = (cells * (high - low)) / Math.round((high - low) / (points[1] - points[0]));
    const image = rewritten(problem, { x: `x - ${distance}` });
    const deviation = departureUnder(
      (point) => ({ ...point, x: point.x + distance }),
      field,
      (await solve(image)).field,
      image,
    );
    return { deviation, what: `the difference after a shift by ${cells} cells` };
  },
});

export const mirror = defineProperty({
  name: 'mirror',
  statement: 'Mirroring an axis and its velocity mirrors the answer',
  tolerance: 1e-11,
  inputs: (subject) => fc.record({ drawn: sketch(takesOf(subject)), choice: fc.nat(5) }),
  measure: async ({ drawn, choice }, solve) => {
    const problem = problemOf(drawn);
    const axis = AXES[choice % drawn.axes.length];
    const [low, high] = intervalOf(problem, axis);
    const image = rewritten(
      problem,
      { [axis]: `${low} + ${high} - ${axis}` },
      { velocity: AXES.map((name) => (name === axis ? -1 : 1)) },
    );
    const sides = image.boundaries[axis];
    if (Array.isArray(sides)) sides.reverse();
    const deviation = await departure(solve, problem, image, (point) => ({
      ...point,
      [axis]: low + high - point[axis],
    }));
    return { deviation, what: `the difference after mirroring ${axis}` };
  },
});

export const axisSwap = defineProperty({
  name: 'axis-swap',
  statement: 'Swapping two axes of equal length transposes the answer',
  tolerance: 1e-11,
  inputs(subject) {
    const takes = takesOf(subject);
    const dimensions = takes.dimensions.filter((count) => count > 1);
    if (dimensions.length === 0) throw new Error('axis-swap needs a solver of two or three dimensions');
    return fc.record({ drawn: sketch({ ...takes, dimensions }), choice: fc.nat(1) });
  },
  async measure({ drawn, choice }, solve) {
    const index = 1 + (choice % (drawn.axes.length - 1));
    const other = AXES[index];
    // Equal lengths give the same cells and steps either way round.
    const problem = problemOf({
      ...drawn,
      axes: drawn.axes.with(index, { ...drawn.axes[index], length: drawn.axes[0].length }),
    });
    const { domain, boundaries, velocity, ...rest } = rewritten(problem, { x: other, [other]: 'x' });
    const image = {
      ...rest,
      domain: { ...domain, x: domain[other], [other]: domain.x },
      boundaries: { ...boundaries, x: boundaries[other], [other]: boundaries.x },
      ...(velocity && { velocity: velocity.with(0, velocity[index]).with(index, velocity[0]) }),
    };
    const deviation = await departure(solve, problem, image, (point) => ({
      ...point,
      x: point[other],
      [other]: point.x,
    }));
    return { deviation, what: `the difference after swapping x and ${other}` };
  },
});

export const scaling = defineProperty({
  name: 'scaling',
  statement: 'Changing the units of length and time does not change the answer',
  tolerance: 1e-10,
  // Powers of two, so that rounding cannot change a count of steps.
  inputs: (subject) =>
    fc.record({
      drawn: sketch(takesOf(subject)),
      length: fc.constantFrom(2, 0.25, 8),
      time: fc.constantFrom(1, 0.5, 4),
    }),
  async measure({ drawn, length, time }, solve) {
    const problem = problemOf(drawn);
    const axes = AXES.slice(0, drawn.axes.length);
    const variables = {
      t: `t/${time}`,
      ...Object.fromEntries(axes.map((axis) => [axis, `${axis}/${length}`])),
    };
    const factors = {
      length,
      velocity: axes.map(() => length / time),
      diffusivity: length ** 2 / time,
      rate: 1 / time,
    };
    const image = {
      ...rewritten(problem, variables, factors),
      domain: Object.fromEntries(
        axes.map((axis) => [axis, intervalOf(problem, axis).map((end) => end * length)]),
      ),
      ask: { field: { t: [drawn.end * time] } },
    };
    const deviation = await departure(solve, problem, image, (point) =>
      Object.fromEntries(axes.map((axis) => [axis, point[axis] * length])),
    );
    return { deviation, what: `the difference with lengths × ${length} and times × ${time}` };
  },
});
