import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchProject, waveCase } from '../testing/project.js';
import { tasksOfShard } from './shard.js';

test('shards hold every task once, are even to within one group, and do not depend on the order of tasks', () => {
  const tasks = fc.array(fc.record({ group: fc.constantFrom(...'abcdefghij'), cost: fc.nat(50) }), {
    maxLength: 30,
  });
  fc.assert(
    fc.property(tasks, fc.integer({ min: 1, max: 5 }), (all, count) => {
      const split = (list) =>
        Array.from({ length: count }, (_, index) => tasksOfShard(list, { index: index + 1, count }));
      const costOf = (list) => list.reduce((sum, { cost }) => sum + cost + 0.001, 0);
      const loads = split(all).map(costOf);
      const largestGroup = Math.max(
        0,
        ...all.map(({ group }) => costOf(all.filter((task) => task.group === group))),
      );
      expect(new Set(split(all).flat()).size).toBe(all.length);
      expect(split(all).flat()).toHaveLength(all.length);
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(largestGroup + 1e-9);
      expect(split(all.toReversed()).map((shard) => shard.toReversed())).toEqual(split(all));
    }),
    { seed: 1 },
  );
});

test('merged shards give the verdicts of one run; a missing, repeated or mismatched shard is an error', async () => {
  const project = scratchProject(
    Object.fromEntries(
      [4, 32, 64].map((resolution) => [
        `references/cases/n${resolution}.json`,
        waveCase([{ solver: 'finite-volume', settings: { resolution } }]),
      ]),
    ),
  );
  const { results: whole } = await project.check();
  await Promise.all(
    ['1/2 --out a', '2/2 --out b', '2/2 --out other --tier full'].map((shard) =>
      project.peclet(`check --shard ${shard}`),
    ),
  );
  const [merged, ...bad] = await Promise.all(
    ['b a --format json', 'a', 'a a b', 'a other'].map((folders) => project.peclet(`merge ${folders}`)),
  );
  expect(merged.status).toBe(1);
  expect(JSON.parse(merged.stdout)).toMatchObject({ summary: whole.summary, checks: whole.checks });
  expect(bad.map(({ status, stderr }) => [status, stderr])).toEqual(
    ['2/2 is missing', 'given twice', 'different runs'].map((words) => [2, expect.stringContaining(words)]),
  );
});
