// Made-up results, from one green check to a run that has everything wrong.
import { compareRuns } from '../changes/compare-runs.js';
import { indices } from '../collections.js';
import type { Check, Comparison, Convergence, Results } from '../results.js';
import { isRed, VERDICTS } from '../verdicts.js';
import { figure, FIGURES, spaced } from './figures.js';

export const MARKUP = '</script><img src=x onerror="document.title=\'run\'"><!-- ]]> & `|\u0007\ud800';

export function comparison(coordinates, expected, errorAt, rest: Partial<Comparison> = {}): Comparison {
  const atol = rest.atol ?? 1e-3;
  const sizes = expected.map((_, row) => Math.abs(errorAt(row)));
  const got = expected.map((value, row) => value + errorAt(row));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  const row = sizes.indexOf(largest);
  const at = Object.fromEntries(Object.keys(coordinates).map((name) => [name, coordinates[name][row]]));
  return {
    table: 'field',
    column: 'c',
    verdict: largest <= atol ? 'pass' : 'fail',
    summary: `field.c is off by ${largest}`,
    rtol: 0,
    atol,
    rows: got.length,
    missingRows: 0,
    share: largest / atol,
    norms: { L1: largest / 3, L2: largest / 2, Linf: largest },
    worst: { row, at, got: got[row], expected: expected[row], bound: atol },
    data: { coordinates, got, expected },
    ...rest,
  };
}

export function profile(error, rows = 50, peak = 0): Comparison {
  const x = spaced(0, 1, rows);
  return comparison(
    { x },
    x.map((at) => Math.cos(3 * at)),
    (row) => error / (1 + Math.abs(row - peak)),
  );
}

export function field(error, side = 20): Comparison {
  const line = spaced(0, 1, side);
  const [x, y] = [line.flatMap(() => line), line.flatMap((at) => line.map(() => at))];
  const bump = (row) => error * Math.exp(-30 * ((x[row] - 0.7) ** 2 + (y[row] - 0.3) ** 2));
  return comparison(
    { x, y },
    x.map((at, row) => at * y[row]),
    bump,
  );
}

export const ladder = (observed): Convergence => ({
  table: 'field',
  column: 'c',
  norm: 'L2',
  setting: 'resolution',
  verdict: observed > 1.8 ? 'pass' : 'fail',
  summary: `order ${observed} where 2 is expected`,
  levels: [16, 32, 64].map((value, level) => ({
    value,
    h: 1 / value,
    error: value ** -observed,
    order: level ? observed : null,
    usable: true,
    gci: level > 1 ? 0.01 : null,
    seconds: value / 1000,
  })),
  expected: 2,
  observed,
  floor: 1e-13,
});

export function check(id: string, rest: Partial<Check> = {}): Check {
  const [family, name, solver] = id.split('/');
  const { comparisons = [profile(4e-4)], convergence } = rest;
  const failed = [convergence, ...comparisons].find((part) => part && part.verdict !== 'pass');
  return {
    id,
    title: `The ${name} case`,
    family,
    solver,
    case: `${family}/${name}`,
    verdict: failed?.verdict ?? 'pass',
    summary: failed?.summary ?? 'holds',
    warnings: [],
    reference: { type: 'exact', proves: 'right', description: 'c = cos(3*x)' },
    problem: { kind: 'transport', name, diffusivity: 0.1 },
    settings: { resolution: 64 },
    seconds: 0.1,
    share: comparisons[0]?.share ?? null,
    command: `npx peclet check ${id}`,
    comparisons,
    ...rest,
  };
}

export function run(checks: Check[], rest: Partial<Results> = {}): Results {
  const red = checks.filter(({ verdict }) => isRed(verdict)).length;
  const counts = Object.fromEntries(
    VERDICTS.map((each) => [each, checks.filter(({ verdict }) => verdict === each).length]),
  );
  return {
    version: 1,
    verdict: red > 0 || checks.length === 0 ? 'fail' : 'pass',
    summary: `${red} of ${checks.length} checks are red`,
    counts: counts as Results['counts'],
    run: {
      peclet: '0.1.0',
      node: 'v20',
      platform: 'linux-x64',
      startedAt: '2026-01-02T03:04:05.000Z',
      seconds: 12,
      tier: 'quick',
      filters: [],
      solves: 9,
      cached: 0,
    },
    checks,
    figures: [],
    claims: [],
    papers: [],
    ...rest,
  };
}

export const largeRun = (count: number, rows = 200): Results =>
  run(
    indices(count).map((k) =>
      check(`family${k % 7}/case${k >> 1}/solver${k % 2}`, {
        comparisons: [profile((k % 100 ? 1e-4 : 1e-2) * (1 + k / count), rows, k % rows)],
      }),
    ),
  );

const baseline = { type: 'baseline', proves: 'unchanged', description: 'stored.arrow' } as const;

export const greenRun = (): Results =>
  run([
    check('walls/front/upwind', { convergence: ladder(2.01) }),
    check('walls/front/central', { convergence: ladder(2) }),
    check('walls/plume/central', { comparisons: [field(5e-4)] }),
    check('mixing/blob/particles', { reference: baseline }),
    check('mixing/retired/particles'),
  ]);

const finding = {
  suspect: 'boundary:robin',
  evidence: 'The order falls to 1 beside a Robin side.',
  problem: { kind: 'transport', diffusivity: 1 },
  settings: {},
  command: 'npx peclet solve mine robin.json',
};
export const AUDIT = {
  solver: 'mine',
  verdict: 'fail' as const,
  summary: 'Two parts are suspect.',
  findings: [finding, { ...finding, suspect: 'time' }],
};

/** Held against `greenRun`. */
export function redRun(): Results {
  const noisy = profile(7e-4, 10);
  noisy.data.interval = noisy.data.got.map(() => 5e-4);
  const counterexample = {
    shrinks: 7,
    input: {},
    solves: [
      {
        problem: { kind: 'transport', velocity: [1] },
        settings: {},
        file: 'counterexamples/leak.1.json',
        command: 'npx peclet solve upwind leak.1.json',
      },
    ],
  };
  const checks = [
    check('walls/front/upwind', { convergence: ladder(1.02), comparisons: [profile(0.02)] }),
    check('walls/front/central', { convergence: ladder(2) }),
    check('walls/plume/central', { comparisons: [field(5e-3)] }),
    check('mixing/blob/particles', { reference: baseline, comparisons: [profile(8e-4)] }),
    check('mixing/walk/particles', {
      seeds: 8,
      comparisons: [{ ...noisy, verdict: 'inconclusive' }],
      warnings: ['few seeds'],
    }),
    check('mixing/conservative/upwind', {
      case: undefined,
      problem: undefined,
      verdict: 'fail',
      summary: 'mass drifts by 0.01',
      comparisons: [],
      reference: { type: 'property', proves: 'consistent', description: 'mass is kept' },
      property: { seed: 1, trials: 3, tolerance: 1e-12, deviation: 0.01, counterexample },
    }),
    check('mixing/a b&c#d?%41/mine', {
      verdict: 'error',
      title: MARKUP,
      summary: `=1+1 ${MARKUP}`,
      details: MARKUP,
      problem: { [MARKUP]: MARKUP },
      comparisons: [],
    }),
    check('mixing/sphere/mine', { verdict: 'unsupported', summary: 'takes no spheres', comparisons: [] }),
  ];
  const claim = { paper: 'demo', where: 'Table 1', claim: 'The Sherwood number', printed: '3.66' };
  return compareRuns(
    greenRun(),
    run(checks, {
      figures: [
        ...FIGURES,
        figure('markup', {
          ...FIGURES[0],
          id: '../markup',
          title: MARKUP,
          caption: MARKUP,
          paper: undefined,
        }),
      ],
      papers: [{ id: 'demo', authors: 'No author', title: 'A made-up paper' }],
      claims: [
        { ...claim, id: '1', ours: 3.6568, status: 'reproduced', check: 'walls/front/central' },
        {
          ...claim,
          id: '2',
          ours: 4.364,
          status: 'not-reproduced',
          note: 'That is the value for a fixed flux.',
        },
        { ...claim, id: '3', ours: null, status: 'out-of-reach' },
      ],
    }),
  );
}
