import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indices } from '../collections.js';
import { figure, spaced } from '../testing/figures.js';
import { check, field, profile, run } from '../testing/runs.js';
import { decodeColumn, encodeColumn, recodeComparison, recodeFigure } from './columns.js';
import { htmlDocument } from './document.js';
import { longestWithin, pack } from './pack.js';

const reader =
  ({ columns }) =>
  ([index]) =>
    decodeColumn(columns[index]);

test('a column comes back exactly', () => {
  const value = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0));
  const repeating = fc.array(fc.constantFrom(0.1, 0.2, null), { size: 'medium' });
  const column = fc.oneof(fc.array(value), repeating);
  fc.assert(
    fc.property(column, (values) => void expect(decodeColumn(encodeColumn(values, true))).toEqual(values)),
    { seed: 1 },
  );
});

test('a picture keeps double precision where single would lose its shape', () => {
  for (const values of [
    [1, 1 + 1e-7, 1 + 2e-7],
    [1e-60, 1],
    [1e60, 1],
  ])
    expect(decodeColumn(encodeColumn(values, false))).toEqual(values);
  expect(encodeColumn([0.1, 0.2, 0.3], false)).toMatch(/^s:/);
});

test('only the longest columns give way to the budget', () => {
  expect(longestWithin([10, 500, 1000], 410)).toBe(200);
  expect(longestWithin([10, 500, 1000], 1510)).toBe(Infinity);
});

test('600 long checks and 100 large maps stay under 15 MB, and keep their worst points', () => {
  const checks = indices(600).map((k) =>
    check(`a/${k}/s`, {
      comparisons: [k % 4 ? profile(k % 9 ? 1e-4 : 1, 1000 + k, 333) : field(1e-4 + k * 1e-7, 50)],
    }),
  );
  const line = spaced(0, 1, 150);
  const values = indices(150 * 150).map((at) => (at === 7777 ? 99 : Math.sin(at)));
  const figures = indices(100).map((k) =>
    figure(`${k}`, { map: { x: line, y: line, values: values.map((v) => v + k) } }),
  );
  const results = run(checks, { figures });
  expect(Buffer.byteLength(htmlDocument(results))).toBeLessThan(15e6);

  const page = pack(results);
  for (const { comparisons } of page.results.checks) {
    const { data, worst, rows } = recodeComparison(comparisons[0], reader(page));
    expect(data.got.length).toBeLessThan(rows);
    expect(data.got.includes(worst.got)).toBe(true);
  }
  const { map } = recodeFigure(page.results.figures[0], reader(page));
  expect(map.values.length).toBeLessThan(values.length);
  const peak = map.values.indexOf(99);
  expect([map.x[peak % map.x.length], map.y[Math.floor(peak / map.x.length)]]).toEqual([
    line[7777 % 150],
    line[51],
  ]);
});
