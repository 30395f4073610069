import { expect, test } from 'vitest';
import { indices } from '../collections.js';
import { compareRuns } from '../changes/compare-runs.js';
import { AUDIT, check, greenRun, MARKUP, redRun, run } from '../testing/runs.js';
import { csv } from './csv.js';
import { formatOrder, formatShare } from './format.js';
import { junitXml } from './junit.js';
import { summaryMarkdown } from './summary.js';

/** The attributes that junit-10.xsd of the Jenkins xUnit plugin allows; those before the bar are required. */
const JUNIT = {
  testsuites: '| name time tests failures errors',
  testsuite: 'name tests failures errors | group time skipped timestamp hostname id package file log url',
  testcase: 'name | time classname group',
  failure: '| type message',
  error: '| type message',
  skipped: '| type message',
  'system-out': '|',
};

test('junit.xml keeps to the usual schema, and counts an inconclusive check as a failure', () => {
  const xml = junitXml(redRun());
  for (const [, tag, rest] of xml.matchAll(/<([\w-]+)([^>]*)>/g)) {
    const names = [...rest.matchAll(/ (\w+)="[^"]*"/g)].map(([, name]) => name);
    const [required, optional] = JUNIT[tag].split('|').map((words) => words.match(/\w+/g) ?? []);
    expect(names.filter((name) => !optional.includes(name))).toEqual(required);
  }
  expect(xml).toContain('<testsuites name="peclet" tests="8" failures="4" errors="1"');
});

test('a run that is red without a red check is red in junit.xml too', () => {
  expect(junitXml(run([]))).toContain('failures="1"');
  expect(junitXml({ ...greenRun(), verdict: 'fail', audit: AUDIT })).toMatch(/<failure[^>]*>boundary:robin/);
  expect(junitXml(greenRun())).not.toContain('<failure');
});

test('summary.md says what broke, and keeps markup as text', () => {
  const summary = summaryMarkdown(redRun());
  expect(summary).toMatch(/^## ❌ peclet: fail/);
  expect(summary).toContain('| **broke** | `walls/front/upwind` | order fell from 2.01 to 1.02');
  expect(summary).toContain('| \\=1+1 &lt;/script&gt;&lt;img');
  expect(summary).toContain('\\`\\|');
  expect(summary).not.toContain('<img');
});

test('summary.md fits a pull-request comment however much is wrong', () => {
  const long = MARKUP.repeat(10);
  const checks = (verdict) =>
    indices(500).map((k) => check(`${k}${long}`, { verdict, summary: long, comparisons: [] }));
  const audit = {
    ...AUDIT,
    findings: indices(50).map(() => ({ ...AUDIT.findings[0], evidence: long, command: long })),
  };
  const summary = summaryMarkdown(compareRuns(run(checks('pass')), run(checks('fail'), { audit })));
  expect(Buffer.byteLength(summary)).toBeLessThan(65_536);
  expect(summary).toMatch(/And \d+ more in `index.html`/);
});

test('in CSV a formula stays text and a negative number stays a number', () => {
  expect(csv([['=1+1', '@a', 'a,"b"', -1, null]])).toBe(`'=1+1,'@a,"a,""b""",-1,NaN\r\n`);
});

test('an exceeded tolerance never reads as 100 %', () => {
  expect([0.001, 1, 1.0001, 25].map(formatShare)).toEqual(['< 1 %', '100 %', '101 %', '25×']);
});

test('an order that rounds to zero has no sign', () => {
  expect([-0.001, -0.5].map(formatOrder)).toEqual(['0.00', '-0.50']);
});
