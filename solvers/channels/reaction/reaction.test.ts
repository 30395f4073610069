import { expect, test } from 'vitest';
import { runSolver } from '../../contract/index.js';
import { RandomStream } from '../../numerics/random.js';
import { Walls } from '../flow/walls.js';
import { Distribution } from './distribution.js';
import lamella from './lamella/index.js';
import { CellList } from './walk/cell-list.js';
import { Cloud } from './walk/cloud.js';
import { jump } from './walk/curved-channel.js';
import walk from './walk/index.js';

const solve = (solver, keys, settings = {}) =>
  runSolver(solver, { kind: 'channel-reaction', ask: { totals: { t: [1] } }, ...keys }, settings);

test.each([
  [lamella, { centre: 0 }, /flat channel/],
  [lamella, { rate: 3 }, /infinite rate/],
  [lamella, { ask: { reactivity: { x: [0], y: [0] } } }, /infinite at x = 0/],
  [lamella, { ask: { optimum: { t: [0], x: [1] } } }, /nothing has reacted/],
  [walk, { profile: 'plug', aperture: 1 }, /plug flow needs a flat channel/],
  [walk, { peclet: 0.1 }, /reaction radius/],
  [walk, { rate: 0, ask: { optimum: { t: [0.1], x: [1] } } }, /nothing has reacted/],
  [walk, { ask: { reactivity: { x: [1], y: [0] } } }, /does not give the table/],
])('refusal %#', async (solver, keys, reason) => {
  await expect(solve(solver, keys)).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(reason),
  });
});

test.each([1e-2, 0.05, 0.4])('the cell list finds what a full search finds, at radius %d', (radius) => {
  const random = new RandomStream(3);
  const point = (): [number, number] => [3 * random.uniform() - 2, random.uniform() - 0.5];
  const cloud = new Cloud(500);
  while (cloud.count < 500) cloud.add(...point());
  const cells = new CellList(cloud, 1);
  cells.rebuild(radius, -2, 1);
  cloud.remove(7);
  let found = 0;
  for (let search = 0; search < 300; search++) {
    const [x, y] = point();
    const distances = cloud.x.map((at, index) => Math.hypot(at - x, cloud.y[index] - y));
    const near = distances.filter((distance) => distance <= radius);
    expect(cells.countNear(x, y)).toBe(near.length);
    if (near.length > 0) expect(distances[cells.nearest]).toBe(Math.min(...near));
    found += near.length;
  }
  expect(found).toBeGreaterThan(0);
});

test('a jump through a sloping wall is mirrored in its tangent', () => {
  // Near x = 0 the upper wall is Y = x + ½, which mirrors (0, 0.6) to (0.1, 0.5).
  const walls = new Walls({ length: 200 * Math.PI, reynolds: 0, centre: '100*sin(x/100)' }, 256);
  const cloud = new Cloud(1);
  cloud.add(0, 0.4);
  jump(walls, cloud, 0, 0, 0.2);
  expect(cloud.x[0]).toBeCloseTo(0.1, 6);
  expect(cloud.y[0]).toBeCloseTo(0.5, 6);
});

test('a distribution gives its median and its shortest interval', () => {
  expect(new Distribution([4, 1, 3, 2]).median()).toBe(2.5);
  const weighted = new Distribution([9, 0, 5, 6, 2], [1, 1, 3, 4, 1]);
  expect([weighted.median(), ...weighted.shortestInterval(0.7)]).toEqual([5.5, 5, 6]);
});

test('rows follow the asked times, in any order', async () => {
  const { t, product } = (
    await solve(walk, { peclet: 10, ask: { totals: { t: [1, 0, 1] } } }, { particles: 500 })
  ).totals;
  expect([...t]).toEqual([1, 0, 1]);
  expect([...product]).toEqual([product[2], 0, product[0]]);
  expect(product[0]).toBeGreaterThan(0);
});

test('certain contact reacts more than the rule of the paper when partners are few', async () => {
  const productOf = async (contact) =>
    (await solve(walk, { ask: { totals: { t: [2] } } }, { contact, particles: 20_000 })).totals.product[0];
  expect(await productOf('certain')).toBeGreaterThan(await productOf('paper'));
});

test.each([lamella, walk])('$name: a segment is a difference of what has reacted', async (solver) => {
  const [t, y] = [[4], [0.3, 0.5]];
  const ask = { reacted: { t, x: [1, 3], y }, segment: { t, x: [3], width: [2], y } };
  const { reacted, segment } = await solve(solver, { peclet: 100, ask });
  const [nearBefore, allBefore, near, all] = reacted.product;
  expect(segment.share[0]).toBeCloseTo((near - nearBefore) / (all - allBefore), 12);
  const halved = await solve(solver, {
    peclet: 100,
    ask: { segment: { ...ask.segment, y: [segment.medianY[0]] } },
  });
  expect(halved.segment.share[0]).toBeCloseTo(0.5, 2);
});
