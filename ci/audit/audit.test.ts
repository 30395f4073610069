// A sample. `npm run measure:audit` tries every planted bug and every built-in solver.
import { expect, test } from 'vitest';
import { scratchProject } from '../testing/project.js';
import { entryFor } from './testing/planted-bugs.js';

const projectWith = (design, bug, takes = {}, more = {}) =>
  scratchProject({
    'peclet.config.json': {
      solvers: { mine: { ...entryFor(design, { bug }, { dimensions: [1], ...takes }), ...more } },
    },
  });

async function audit(project, flags = '') {
  const { status, stdout, stderr } = await project.peclet(`audit mine --format json ${flags}`.trim());
  expect(status, stderr).toBeLessThan(2);
  return { status, ...JSON.parse(stdout) };
}

test('a right solver passes, and so do the cases that --save keeps', async () => {
  const project = projectWith('nodes', undefined, { boundaries: ['periodic', 'robin'] });
  expect(await audit(project, '--save')).toMatchObject({ status: 0, verdict: 'pass', findings: [] });
  const { status, results } = await project.check();
  expect([status, results.counts.pass > 5]).toEqual([0, true]);
  expect((await project.peclet('audit mine --save')).stderr).toContain('--force');
});

test('a wrong sign on one side is named, with a small problem that runs and a case that fails', async () => {
  const project = projectWith('nodes', 'gradient-sign-low', {
    boundaries: ['periodic', 'value', 'gradient'],
  });
  const { status, findings } = await audit(project, '--save');
  const [{ suspect, evidence, problem, command }] = findings;
  expect([status, suspect]).toEqual([1, 'boundary:gradient']);
  expect(evidence).toMatch(
    /^Second order except with a `gradient` side at low x.*, where the error does not fall/,
  );
  expect(Object.keys(problem)).toEqual(['kind', 'domain', 'diffusivity', 'initial', 'boundaries', 'ask']);
  expect(project.read('peclet-report/index.html')).toContain('side at low x');
  expect((await project.peclet(command.replaceAll("'", '').split(' ').slice(2))).status).toBe(0);
  expect((await project.check('smallest')).status).toBe(1);
});

test.each([
  ['cells', 'source-1%', 'source'],
  ['cells', 'backward-euler', 'time'],
  ['nodes', 'laplacian-form', 'diffusivity'],
])('%s with the bug %s: %s', async (design, bug, suspect) => {
  expect((await audit(projectWith(design, bug, { boundaries: ['periodic'] }))).findings[0].suspect).toBe(
    suspect,
  );
});

test('a false claim is a finding', async () => {
  const { findings } = await audit(
    projectWith(
      'nodes',
      undefined,
      { boundaries: ['periodic'], terms: ['velocity'] },
      { claims: ['bounded'] },
    ),
  );
  expect(findings.map(({ suspect }) => suspect)).toEqual(['claim:bounded']);
});

test('a solver that refuses everything does not pass', async () => {
  const project = projectWith('nodes', undefined, {}, { module: './no.mjs' });
  project.write('no.mjs', 'export default () => ({ refused: "never" })');
  expect(await audit(project)).toMatchObject({ status: 1, findings: [{ suspect: 'output' }] });
});
