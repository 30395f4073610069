import { expect, test } from 'vitest';
import { scratchProject, WAVE } from '../testing/project.js';

test('solve prints the answer alone, as JSON, CSV or text', async () => {
  const project = scratchProject({ 'p.json': WAVE });
  const [json, csv, text] = await Promise.all([
    project.peclet('solve finite-volume p.json --settings {"resolution":128} --format json'),
    project.peclet('solve finite-volume - --format csv', { input: JSON.stringify(WAVE) }),
    project.peclet('solve finite-volume p.json'),
  ]);
  const { probe } = JSON.parse(json.stdout);
  expect(probe.x).toEqual(WAVE.ask.probe.x);
  expect(probe.c[0]).toBeCloseTo(Math.exp(-0.012 * Math.PI ** 2) * Math.sin(-0.4 * Math.PI), 2);
  expect(csv.stdout.split(/\r?\n/).slice(0, 2)).toEqual(['t,x,c', expect.stringMatching(/^0.3,0.1,-0.84/)]);
  expect(text.stdout).toMatch(/^# probe\n/);
});

test('list names solvers, kinds, limits, cases and properties', async () => {
  const lists = JSON.parse((await scratchProject().peclet('list --format json')).stdout);
  expect(Object.keys(lists)).toEqual(['solvers', 'kinds', 'limits', 'cases', 'properties']);
  expect(lists.limits.map(({ name }) => name)).toContain('ogata-banks');
});
