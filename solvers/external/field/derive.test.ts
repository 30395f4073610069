import { expect, test } from 'vitest';
import { readAnswer } from '../../contract/index.js';
import transport from '../../contract/kinds/transport.js';
import { deriveTables } from './derive.js';

const WALLS = [{ value: 0 }, { value: 0 }];
const ASK = { probe: { t: [1], x: [1, 1.37, 3] }, moments: { t: [1] } };
const line = (count, at) => Array.from({ length: count }, (_, index) => at(index));

function derive(field, { sides = WALLS, entry = {}, ...problem } = {}) {
  const read = transport.read({
    kind: 'transport',
    domain: { x: [1, 3] },
    boundaries: { x: sides },
    ask: ASK,
    ...problem,
  });
  return deriveTables(readAnswer({ field }).field, read, [1], entry);
}

function expectClose(values, expected, digits) {
  expect(Array.from(values)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

test.each([
  ['nodes', line(21, (i) => 1 + i / 10)],
  ['cells, listed backwards', line(20, (i) => 2.95 - i / 10)],
  ['stretched nodes', line(21, (i) => 1 + 2 * (i / 20) ** 1.5)],
])('%s give a cubic exactly, up to the walls, and its mass to second order', async (_, x) => {
  const { probe, moments } = await derive({ x, c: x.map((at) => at ** 3) });
  expectClose(probe.c, [1, 1.37 ** 3, 27], 11);
  expect(Math.abs(moments.mass[0] - 20)).toBeLessThan(0.04);
});

test('cell averages are turned into point values', async () => {
  const x = line(10, (i) => 1.1 + i / 5);
  const { probe, moments } = await derive(
    { x, c: x.map((at) => ((at + 0.1) ** 4 - (at - 0.1) ** 4) / 0.8) },
    { entry: { values: 'averages' } },
  );
  expectClose([...probe.c, ...moments.mass], [1, 1.37 ** 3, 27, 20], 10);
});

test.each([32, 33])('a periodic line of %d points wraps, with or without its last point', async (count) => {
  const x = line(count, (i) => 1 + i / 16);
  const wave = (at) => 2 + Math.sin(Math.PI * at + 1);
  const { probe, moments } = await derive(
    { x, c: x.map(wave) },
    { sides: 'periodic', ask: { ...ASK, probe: { t: [1], x: [2.99, 7.01] } } },
  );
  expectClose(probe.c, [2.99, 7.01].map(wave), 4);
  expectClose([moments.mass[0], moments.variance[0]], [4, 0.5], 12);
});

test('scattered points need weights, and give a quadratic exactly', async () => {
  const [x, y] = [Math.SQRT2, Math.PI].map((turn) => line(200, (i) => 1 + 2 * ((i * turn) % 1)));
  const box = {
    domain: { x: [1, 3], y: [1, 3] },
    boundaries: { x: WALLS, y: WALLS },
    ask: { probe: { t: [1], x: [1.5], y: [2.5] } },
  };
  const field = { x, y, c: x.map((at, i) => at * y[i]) };
  await expect(derive(field, box)).rejects.toThrow('needs the column "weight"');
  expectClose((await derive({ ...field, weight: x.map(() => 0.02) }, box)).probe.c, [3.75], 10);
});

test.each([
  [{ t: [1.1, 1.1], x: [1, 3], c: [0, 0] }, 'at t = 1.1 where t = 1 was asked'],
  [{ x: [1, 3], u: [0, 0] }, 'no column "c"'],
  [{ x: [1, 1.1, 1.2], c: [0, 0, 0] }, 'but the domain'],
  [{ x: [1, 3], c: [0, null] }, 'field.c is NaN at row 1'],
])('%j is refused', (field, words) => expect(derive(field)).rejects.toThrow(words));
