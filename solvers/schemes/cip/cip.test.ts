import { expect, it } from 'vitest';
import { expectClose, solving } from '../testing/solving.js';
import cip from './index.js';

const solve = solving(cip);
const open = { boundaries: { x: [{ value: 0 }, 'outflow'] } };
const atStart = { field: { t: [0] }, shape: { t: [0] } };

it.each([
  ['zero', [0, 0, 0, 0, 0]],
  ['central', [0.25, 0.5, 1, 1.5, 1.75]],
  ['plateau', [0, 0.5, 1, 1.5, 0]],
  ['exact', [0, 0.5, 1, 1.5, 2]],
])('starts from %s slopes', async (initialSlope, slopes) =>
  expectClose(
    (await solve({ ...open, initial: 'x^2', ask: atStart }, { resolution: 4, initialSlope })).field.slope,
    slopes,
  ),
);

it('counts turns round a periodic line, and not past an end', async () => {
  const problem = { initial: 'cos(2*pi*x)', ask: atStart };
  const [ring, line] = [(await solve(problem)).shape, (await solve({ ...problem, ...open })).shape];
  expect([ring.turns[0], line.turns[0]]).toEqual([2, 1]);
  expectClose([ring.totalVariation[0], line.totalVariation[0]], [4, 4]);
});

it('steepens a slope where the flow converges', async () => {
  const problem = {
    velocity: ['0.5-x'],
    initial: 'x-0.5',
    boundaries: { x: [{ value: '-exp(t)/2' }, { value: 'exp(t)/2' }] },
  };
  const { slope } = (await solve(problem, { initialSlope: 'exact' })).field;
  // The paths are Euler steps of 0.002.
  expectClose(
    slope,
    slope.map(() => Math.exp(0.25)),
    0.002,
  );
});

it('takes each end in turn as the inlet of a flow that reverses', async () => {
  const exact = { value: 'x-sin(6*t)/6' };
  const problem = {
    velocity: ['cos(6*t)'],
    initial: 'x',
    boundaries: { x: [exact, exact] },
    ask: { field: { t: [0.7] } },
  };
  const { x, c } = (await solve(problem, { initialSlope: 'exact' })).field;
  expectClose(
    c,
    x.map((each) => each - Math.sin(4.2) / 6),
    5e-3,
  );
});
