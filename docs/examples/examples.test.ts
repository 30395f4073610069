import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../ci/package-root.js';
import { run, scratchProject } from '../../ci/testing/project.js';

const works = ([program, ...args]) => spawnSync(program, args).status === 0;

function copyOf(example) {
  const project = scratchProject();
  cpSync(join(import.meta.dirname, example), project.root, { recursive: true });
  return project;
}

for (const [example, needs] of [
  ['python', ['python3', '-c', 'import numpy']],
  ['c', ['cc', '--version']],
  ['fortran', ['gfortran', '--version']],
]) {
  test.skipIf(!works(needs))(
    `the ${example} example passes its audit (needs ${needs.join(' ')})`,
    async () => {
      expect((await copyOf(example).peclet('audit mine')).stdout).toContain('PASS: mine is second order');
    },
  );
}

test('init leaves a project that passes, is offered bundled cases, and is never overwritten', async () => {
  const project = scratchProject({ '.gitignore': 'build' });
  expect((await project.peclet('init')).status).toBe(0);
  expect(project.read('.gitignore')).toBe('build\nnode_modules/\npeclet-report/\n');
  expect((await project.check()).status).toBe(0);
  const offered = '--solver mine schemes/advected-wave schemes/ogata-banks';
  const { status, checks } = await project.check(offered);
  expect([
    status,
    checks['schemes/advected-wave/mine'].verdict,
    checks['schemes/ogata-banks/mine'].verdict,
  ]).toEqual([0, 'pass', 'unsupported']);

  project.write('mine.mjs', project.read('mine.mjs').replace('(right - left)', '1.01 * (right - left)'));
  expect((await project.check(offered)).checks['schemes/advected-wave/mine'].verdict).toBe('fail');
  expect((await project.peclet('init')).status).toBe(2);
  expect(project.read('mine.mjs')).toContain('1.01');
});

test('the vitest example makes one test of each check, and a red check fails its test', async () => {
  const project = copyOf('vitest');
  await project.peclet('init');
  mkdirSync(project.path('node_modules'));
  symlinkSync(packageRoot, project.path('node_modules/peclet'));
  symlinkSync(join(packageRoot, 'node_modules/vitest'), project.path('node_modules/vitest'));
  // A linked package is not left to Node, as an installed one is.
  project.write('vitest.config.mjs', 'export default { test: { server: { deps: { external: [/dist/] } } } }');
  project.write('mine.mjs', project.read('mine.mjs').replace('(right - left)', '(left - right)'));
  const { stdout } = await run(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'],
    { cwd: project.root },
  );
  const outcomes = JSON.parse(stdout).testResults[0].assertionResults.map(({ title, status }) => [
    title,
    status,
  ]);
  expect(Object.fromEntries(outcomes)).toMatchObject({
    'travelling-wave/mine': 'failed',
    'properties/mine/linear': 'passed',
    'a constant stays constant': 'passed',
  });
  expect(project.json('peclet-report/results.json').verdict).toBe('fail');
});
