// In a project made by `peclet init`, with vitest installed: `npx vitest run` makes one test of each check.
import { solve } from 'peclet';
import { testChecks } from 'peclet/vitest';
import { expect, test } from 'vitest';

await testChecks();

test('a constant stays constant', async () => {
  const { moments } = await solve('mine', {
    kind: 'transport',
    domain: { x: [0, 2] },
    velocity: [1],
    initial: 3,
    boundaries: { x: 'periodic' },
    ask: { moments: { t: [1] } },
  });
  expect(moments.mass[0]).toBeCloseTo(6, 12);
});
