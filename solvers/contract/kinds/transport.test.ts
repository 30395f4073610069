import { expect, test } from 'vitest';
import { samplePoints } from '../answer.js';
import transport from './transport.js';

const BOX = {
  kind: 'transport',
  domain: { x: [0, 1] },
  boundaries: { x: [{ value: 0 }, 'outflow'] },
  ask: { field: { t: [1] } },
};

test('defaults are filled in, and rows run with t slowest however the lists are written', () => {
  const problem = transport.read({ ...BOX, ask: { probe: { x: [0, 1], t: [2, 3] } } });
  expect(problem).toMatchObject({ diffusivity: 0, order: 1, steady: false });
  expect([...samplePoints(problem.ask.probe).t]).toEqual([2, 2, 3, 3]);
});

test.each([
  [
    { boundaries: { x: [{ valeu: 0 }, 'outflow'] } },
    'boundaries.x[0]: unknown key "valeu"; did you mean "value"?',
  ],
  [{ boundaries: { x: 'periodc' } }, 'did you mean "periodic"?'],
  [{ domain: { x: [1, 0] } }, 'domain.x: must run from low to high'],
  [{ velocity: [1, 2] }, 'one component for each'],
  [{ source: 'y' }, 'source: unknown variable "y"'],
  [{ source: 'c' }, 'source: unknown variable "c"'],
  [{ ask: { prob: {} } }, 'did you mean "probe"?'],
  [{ ask: { probe: { t: [1], x: [2] } } }, 'ask.probe.x[0]: 2 lies outside [0, 1]'],
  [{ ask: { probe: { t: Array(5000).fill(1), x: Array(5000).fill(1) } } }, 'too many for memory'],
])('bad problem %# is explained', (change, words) =>
  expect(() => transport.read({ ...BOX, ...change })).toThrow(words),
);
