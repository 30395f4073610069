import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { scratchProject, WAVE, waveCase } from './testing/project.js';

/** Sets `answer` to the travelling wave itself. */
const EXACT = `const x = Array.from({ length: 64 }, (_, i) => i / 64);
  const answer = JSON.stringify({ field: { x, c: x.map((at) => Math.exp(-0.012 * Math.PI ** 2) * Math.sin(2 * Math.PI * (at - 0.3))) } });`;
const CHILD = `const child = require('child_process').spawn('sleep', ['600'], { stdio: 'ignore' }); child.unref();
  require('fs').writeFileSync(process.argv[2] + '.pids', process.pid + ' ' + child.pid);`;

function projectOf(programs) {
  const names = Object.keys(programs);
  return scratchProject({
    ...Object.fromEntries(names.map((name) => [`${name}.cjs`, `${EXACT}\n${programs[name].code}`])),
    'peclet.config.json': {
      solvers: Object.fromEntries(
        names.map((name) => [
          name,
          { command: [process.execPath, `${name}.cjs`, name], ...programs[name].entry },
        ]),
      ),
    },
    'references/cases/wave.json': waveCase(names.map((solver) => ({ solver }))),
    'p.json': WAVE,
  });
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const expectGone = (project, name) =>
  vi.waitFor(
    () => expect(project.read(`${name}.pids`).split(' ').map(Number).filter(isRunning)).toEqual([]),
    20_000,
  );

test("whatever a program does wrong is its own check's error, with the end of its standard error", async () => {
  const faults = {
    crash: ['console.error("last words"); process.exit(3)', 'exit status 3'],
    late: ['console.error("last words"); console.log(answer); process.exitCode = 1', 'exit status 1'],
    chatter: [
      'console.error("last words"); console.log("step 1"); console.log(answer)',
      '"step 1" on standard output',
    ],
    trailing: ['console.log(answer); console.log("done")', '"done" on standard output'],
    silent: ['', 'printed no answer'],
    endless: [
      'const text = Buffer.alloc(1e6, 65); (function more() { process.stdout.write(text, more); })()',
      'more than 256 MB',
    ],
    shape: ['console.error("last words"); console.log(\'{"field":{"x":[1],"c":[[1]]}}\')', 'flat list'],
    missing: ['', 'no such program', { command: ['no-such-solver'] }],
    hang: [`${CHILD} console.error("last words"); setInterval(() => {}, 1000)`, 'time limit', { timeout: 4 }],
    twice: [
      'process.stdin.on("data", () => console.log(answer + "\\n" + answer))',
      'not valid JSON',
      { persistent: true },
    ],
  };
  const project = projectOf({
    ...Object.fromEntries(Object.entries(faults).map(([name, [code, , entry]]) => [name, { code, entry }])),
    right: { code: `${CHILD} console.log(answer)` },
    nan: { code: 'console.log(answer.replace(/"c":\\[[^,]*/, \'"c":[-nan\'))' },
  });
  const { checks } = await project.check();
  for (const [name, [code, words]] of Object.entries(faults)) {
    expect(checks[`wave/${name}`], name).toMatchObject({
      verdict: 'error',
      summary: expect.stringContaining(words),
    });
    if (code.includes('last words')) expect(checks[`wave/${name}`].details, name).toContain('last words');
  }
  expect([checks['wave/right'].verdict, checks['wave/nan'].verdict]).toEqual(['pass', 'fail']);
  await Promise.all(['hang', 'right'].map((name) => expectGone(project, name)));
});

test.each(['SIGINT', 'SIGKILL'])('%s leaves no process behind', async (signal) => {
  const project = projectOf({ hang: { code: `${CHILD} setInterval(() => {}, 1000)` } });
  const running = project.peclet('check');
  await vi.waitFor(() => expect(project.read('hang.pids')).toMatch(/\d+ \d+/), 60_000);
  running.child.kill(signal);
  expect((await running).status).not.toBe(0);
  await expectGone(project, 'hang');
});

test('a persistent program is started once, is asked only for its field, and ends when its input does', async () => {
  const code = `const log = (text) => require('fs').appendFileSync('log', text + '\\n');
    log('start');
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => { log(line); console.log(answer); }).on('close', () => log('end'));`;
  const project = projectOf({
    mine: {
      code,
      entry: { persistent: true, dialect: 'python', takes: { terms: ['velocity', 'diffusivity', 'source'] } },
    },
  });
  project.write(
    'references/cases/more.json',
    waveCase([{ solver: 'mine', settings: { resolution: 8, own: true } }]),
  );
  expect((await project.check('--jobs 1')).status).toBe(0);
  const [start, first, second, end] = project.read('log').trim().split('\n');
  expect([start, end]).toEqual(['start', 'end']);
  expect([first, second].map((line) => JSON.parse(line))).toContainEqual({
    problem: { ...WAVE, source: 0, initial: 'sin(2.0*pi*x)', ask: { field: { t: [0.3] } } },
    settings: { resolution: 8, own: true },
  });
});

test('a problem outside "takes" never reaches the program', async () => {
  const project = projectOf({
    mine: { code: 'console.log(answer)', entry: { takes: { terms: ['velocity'] } } },
  });
  expect(await project.peclet('solve mine p.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not include a diffusivity term'),
  });
});

describe('a code that knows nothing of JSON', () => {
  const code = `const fs = require('fs');
    fs.writeFileSync(process.argv[2] + '/seen', JSON.stringify([process.argv.slice(3), fs.readFileSync('input.txt', 'utf8'), fs.readdirSync('.')]));
    if (process.argv[3] !== '13') fs.writeFileSync('out.dat', x.map((at, i) => at + ' ' + JSON.parse(answer).field.c[i]).join('\\n'));`;
  const entry = {
    command: [process.execPath, 'mine.cjs', '{root}', '{resolution}', '{settings.note}'],
    settings: { note: '' },
    templates: { 'input.txt': 'input.in' },
    output: { file: 'out.dat', columns: ['x', 'c'] },
    dialect: 'fortran',
  };

  test('gets its values as arguments and in its template, in a fresh folder', async () => {
    const project = projectOf({ mine: { code, entry } });
    project.write(
      'input.in',
      '{problem.diffusivity} {problem.domain.x} {time} {problem.initial} {problem.boundaries.x[0].type} {other} ${time}',
    );
    const note = '$(touch spoilt); "{time}"';
    const { stdout } = await project.peclet([
      'solve',
      'mine',
      'p.json',
      '--format',
      'json',
      '--settings',
      JSON.stringify({ note }),
    ]);
    expect(JSON.parse(stdout).probe.c[1]).toBeCloseTo(0.2745, 3);
    expect(project.json('seen')).toEqual([
      ['32', note],
      '0.01d0 0.0d0 1.0d0 0.3d0 sin(2.0d0*3.141592653589793d0*x) periodic {other} ${time}',
      ['input.txt'],
    ]);
    project.write('out.dat', '0 1\n0.5 1');
    expect((await project.peclet('solve mine p.json --settings {"resolution":13}')).stderr).toContain(
      'it wrote no file out.dat',
    );
  });

  test('is told of a misspelt placeholder', async () => {
    const project = projectOf({ mine: { code, entry } });
    project.write('input.in', '{resoluton}');
    expect(await project.peclet('check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did you mean "resolution"'),
    });
  });
});

test('a TypeScript module is a solver', async () => {
  const project = scratchProject({
    'mine.ts': `export default function (problem: object): unknown { ${EXACT} return JSON.parse(answer) as typeof problem; }`,
    'peclet.config.json': { solvers: { mine: { module: './mine.ts' } } },
    'references/cases/wave.json': waveCase([{ solver: 'mine' }]),
  });
  expect((await project.check()).status).toBe(0);
});
