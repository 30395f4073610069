// The worst fault is a false pass: each way of being wrong must turn the run red, with a report that says why.
import { describe, expect, test } from 'vitest';
import { readStoredTable, writeStoredTable } from '../references/tables/store.js';
import { scratchProject, tampered, WAVE, waveCase } from './testing/project.js';

const LADDER = { ladder: { values: [32, 64, 128] } };

function projectWith(code, entry = {}, trial = {}) {
  return scratchProject({
    'mine.mjs': tampered(code),
    'peclet.config.json': {
      solvers: { mine: { module: './mine.mjs', values: 'averages', order: 2, ...entry } },
    },
    'references/cases/wave.json': waveCase([{ solver: 'mine', ...trial }, { solver: 'finite-volume' }]),
  });
}

function expectEveryReportToSay(project, words) {
  for (const file of ['results.json', 'index.html', 'junit.xml'])
    expect(project.read(`peclet-report/${file}`), file).toContain(words);
  expect(project.read('peclet-report/summary.md').replaceAll('\\', '')).toContain(words);
}

test('a right solver passes', async () => {
  const { status, checks, stdout } = await projectWith({}, { claims: ['conservative'] }, LADDER).check();
  expect(status).toBe(0);
  expect(checks['wave/mine'].convergence.observed).toBeCloseTo(2, 1);
  expect(checks['properties/mine/conservative'].verdict).toBe('pass');
  expect(stdout).toMatch(/Report: .*index\.html/);
});

describe('the run turns red for', () => {
  test('one changed value in an Arrow table', async () => {
    const project = scratchProject({
      'references/cases/wave.json': waveCase([{ solver: 'finite-volume' }], {
        reference: { tables: { probe: 'wave.arrow' } },
      }),
    });
    const file = project.path('references/cases/wave.arrow');
    const x = Float64Array.from(WAVE.ask.probe.x);
    const c = x.map((at) => Math.exp(-0.012 * Math.PI ** 2) * Math.sin(2 * Math.PI * (at - 0.3)));
    await writeStoredTable(file, { columns: { x, c }, origin: 'exact', citation: 'closed form' });
    expect((await project.check()).status).toBe(0);
    const stored = await readStoredTable(file);
    stored.columns.c[1] += 0.06;
    await writeStoredTable(file, stored);
    expect((await project.check()).status).toBe(1);
    expectEveryReportToSay(project, 'row 1 (t = 0.3, x = 0.35)');
  });

  test('a solver that returns NaN, even far from the probes', async () => {
    const project = projectWith({ after: 'answer.field.c[29] = NaN' });
    const { status, checks } = await project.check();
    expect([status, checks['wave/mine'].verdict]).toEqual([1, 'fail']);
    expectEveryReportToSay(project, 'field.c is NaN at row 29');
  });

  test('a solver that leaks mass, with a counterexample that replays', async () => {
    const project = projectWith({ before: `problem.reaction = '-1e-6*c'` }, { claims: ['conservative'] });
    const { status, checks, stdout } = await project.check();
    expect([status, checks['wave/mine'].verdict]).toEqual([1, 'pass']);
    expectEveryReportToSay(project, 'the relative change of mass');
    const { shrinks, solves } = checks['properties/mine/conservative'].property.counterexample;
    expect(shrinks).toBeGreaterThan(0);
    expect(stdout).toContain(solves[0].command);
    const replay = await project.peclet([
      'solve',
      'mine',
      `peclet-report/${solves[0].file}`,
      '--format',
      'json',
    ]);
    const { mass } = JSON.parse(replay.stdout).moments;
    expect(mass[2] / mass[0]).toBeLessThan(1 - 1e-8);
  });

  test('a first-order solver that claims second order', async () => {
    const project = projectWith({ before: `settings.flux = 'upwind'` }, {}, LADDER);
    const { status, checks } = await project.check();
    expect([status, checks['wave/mine'].comparisons[0].verdict]).toEqual([1, 'pass']);
    expect(checks['wave/mine'].convergence.observed).toBeCloseTo(1, 0);
    expectEveryReportToSay(project, 'where 2 is expected');
  });

  test.each([
    ['hangs', 'for (;;);', 'time limit of 1 s', 1],
    ['throws', 'throw new Error("no pivot")', 'no pivot', 60],
    ['ends its process', 'process.exit(0)', 'its process ended', 60],
    [
      'eats memory',
      'for (const kept = []; ; ) kept.push(new Float64Array(1e6).fill(1))',
      'ran out of memory',
      60,
    ],
  ])('a solver that %s, while the other checks finish', async (_, before, words, timeout) => {
    const project = projectWith({ before }, { timeout });
    const { status, checks } = await project.check('--jobs 1', { env: { PECLET_MEMORY_MB: '128' } });
    expect([status, checks['wave/mine'].verdict, checks['wave/finite-volume'].verdict]).toEqual([
      1,
      'error',
      'pass',
    ]);
    expectEveryReportToSay(project, words);
  });

  test('a solver that refuses a case which names it', async () => {
    const { checks } = await projectWith({ before: `return { refused: 'not today' }` }).check();
    expect(checks['wave/mine']).toMatchObject({
      verdict: 'error',
      summary: expect.stringContaining('not today'),
    });
  });

  test('a project with nothing to compare', async () => {
    const { status, results } = await scratchProject({ 'peclet.config.json': {} }).check();
    expect([status, results.summary]).toEqual([1, 'nothing was compared']);
  });
});
