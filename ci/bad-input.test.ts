import { expect, test } from 'vitest';
import { encodeTable } from '../references/tables/store.js';
import { scratchProject, WAVE, waveCase } from './testing/project.js';

const TRIAL = [{ solver: 'finite-volume' }];

function expectRefusal({ status, stdout, stderr }, ...words) {
  for (const each of words) expect(stderr).toContain(each);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, '']);
}

test.each([
  [
    'key',
    { problem: { ...WAVE, difusivity: 1 } },
    'problem: unknown key "difusivity"; did you mean "diffusivity"?',
  ],
  [
    'solver',
    { solvers: [{ solver: 'finte-volume' }] },
    'solvers[0].solver: unknown solver "finte-volume"; did you mean "finite-volume"?',
  ],
  [
    'setting',
    { solvers: [{ solver: 'finite-volume', settings: { resolutoin: 8 } }] },
    'did you mean "resolution"?',
  ],
  [
    'column',
    { expect: [{ table: 'probe', column: 'cc', atol: 1 }] },
    'expect[0].column: unknown column "cc"; did you mean "c"?',
  ],
  [
    'function',
    { problem: { ...WAVE, initial: 'sine(x)' } },
    'problem.initial: unknown function "sine"; did you mean "sin"?',
  ],
  ['limit', { reference: { analytic: 'ogata-bank' } }, 'did you mean "ogata-banks"?'],
  ['version', { version: 2 }, 'upgrade peclet'],
])('a case with a wrong %s is named, with its path and the nearest name', async (_, change, words) => {
  const project = scratchProject({ 'references/cases/wave.json': waveCase(TRIAL, change) });
  expectRefusal(await project.peclet('check'), 'references/cases/wave.json', words);
});

test('broken JSON and a repeated key get their line', async () => {
  const project = scratchProject({
    'a.json': '{\n "kind": oops }',
    'b.json': '{"kind": "transport",\n"kind": "x"}',
  });
  expectRefusal(await project.peclet('solve finite-volume a.json'), 'a.json: line 2');
  expectRefusal(await project.peclet('solve finite-volume b.json'), 'b.json: line 2', 'twice');
});

test('a damaged Arrow file is named', async () => {
  const bytes = await encodeTable({ c: Float64Array.of(1, 2, 3) }, { origin: 'exact', citation: '' });
  const project = scratchProject({
    'references/cases/wave.json': waveCase(TRIAL, { reference: { tables: { probe: 'wave.arrow' } } }),
    'references/cases/wave.arrow': bytes.subarray(0, 100),
  });
  expectRefusal(await project.peclet('check'), 'wave.arrow', 'damaged Arrow file');
});

test('a request too large for memory is refused', async () => {
  const project = scratchProject({ 'p.json': WAVE });
  expectRefusal(
    await project.peclet('solve finite-volume p.json --settings {"resolution":10000000000}'),
    'MB of memory',
  );
});

test('a filter that matches nothing, and a folder without a project, cannot pass', async () => {
  expectRefusal(
    await scratchProject({ 'references/cases/wave.json': waveCase(TRIAL) }).peclet('check wvae'),
    'did you mean "wave"?',
  );
  expectRefusal(await scratchProject().peclet('check'), 'peclet init');
});

test('a solver cannot be its own reference', async () => {
  const project = scratchProject({
    'references/cases/wave.json': waveCase(TRIAL, { reference: { solver: 'finite-volume' } }),
  });
  expectRefusal(await project.peclet('check'), 'could never fail');
});
