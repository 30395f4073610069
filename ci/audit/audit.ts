// Writes problems from what a solver takes, and names the broken part of one that fails.
import type { Audit, Check, Results } from '../../reports/results.js';
import { InputError, type Takes } from '../../solvers/contract/index.js';
import { commandLine } from '../checks/command-line.js';
import { COUNTEREXAMPLES, DEFAULT_PROPERTY_SEED, propertyTasks } from '../checks/property.js';
import { plural } from '../judge/words.js';
import type { Project } from '../project/project.js';
import { findSolver, type KnownSolver } from '../project/solvers.js';
import type { NewCase } from '../project/write-case.js';
import type { Progress } from '../run/progress.js';
import { assembleResults } from '../run/results.js';
import { DEFAULT_OUT } from '../run/run-plan.js';
import { Session, type SessionOptions } from '../run/session.js';
import { battery } from './battery.js';
import { listed, orderInWords } from './describe.js';
import { diagnose, evidenceOf } from './diagnose.js';
import { Examiner } from './examiner.js';
import { recordOf, type Recorded } from './record.js';
import { exercises, screen, type Screened } from './screen.js';
import { shrink } from './shrink.js';
import type { Suspect } from './simplifications.js';

export interface AuditOptions extends SessionOptions {
  /** The report's folder. */
  out?: string;
}

export interface Audited {
  results: Results & { audit: Audit };
  /** The generated problems as cases. */
  cases: NewCase[];
}

type Finding = Omit<Audit['findings'][number], 'command'>;

const MOST_DIAGNOSES = 3;

function takesOf({ solver }: KnownSolver): Takes {
  if (solver.takes && solver.kinds.some(({ name }) => name === 'transport')) return solver.takes;
  throw new InputError(
    `an audit is for solvers of transport problems, and ${solver.name} takes ${listed(solver.kinds.map(({ name }) => name))}; use "peclet check --solver ${solver.name}"`,
  );
}

/** One diagnosis for each failure that the earlier ones do not explain. */
async function diagnoseAll(
  examiner: Examiner,
  screened: readonly Screened[],
  ideal: string,
): Promise<{ findings: Finding[]; smallest: Screened[] }> {
  const [first, further, smallest] = [[] as Finding[], [] as Finding[], [] as Screened[]];
  for (const failure of screened.filter(({ outcome }) => outcome.verdict === 'faulty')) {
    if (
      smallest.length === MOST_DIAGNOSES ||
      first.some(({ suspect }) => exercises(failure.recipe, suspect as Suspect))
    )
      continue;
    const shrunk = await shrink(examiner, failure);
    const diagnosis = await diagnose(shrunk, examiner.takes);
    const { problem, exact } = (await examiner.examination(shrunk.recipe))!.exercise;
    const { settings, details } = shrunk.outcome;
    const [likeliest, ...others] = diagnosis.suspects.map((suspect) => ({
      suspect,
      evidence: evidenceOf(shrunk, diagnosis, ideal),
      problem,
      settings,
      exact: String(exact),
      details,
    }));
    first.push(likeliest);
    further.push(
      ...others.map((other) => ({
        ...other,
        evidence: `The same fault, if it is not in ${likeliest.suspect}.`,
        details: undefined,
      })),
    );
    smallest.push({ ...shrunk, conceded: [] });
  }
  const findings = [...first, ...further].filter(
    ({ suspect }, index, all) => index === all.findIndex((other) => other.suspect === suspect),
  );
  return { findings, smallest };
}

function claimFinding({ id, title, summary, details, property }: Check): Finding {
  const { problem = {}, settings = {} } = property?.counterexample?.solves.at(-1) ?? {};
  return {
    suspect: `claim:${id.split('/')[2].split(':')[0]}`,
    evidence: `${title}, it claims; but ${summary}.`,
    problem,
    settings,
    details,
  };
}

/** What the solver says it takes, and yet refused in every problem that had it. */
async function refusedOutright(examiner: Examiner, screened: readonly Screened[]): Promise<Finding[]> {
  const { terms, boundaries } = examiner.takes;
  const isRefused = ({ outcome }: Screened): boolean => outcome.verdict === 'refused';
  const suspects: Suspect[] = screened.every(isRefused)
    ? ['output']
    : [...terms, ...boundaries.map((type) => `boundary:${type}` as const)];
  const findings: Finding[] = [];
  for (const suspect of suspects) {
    const using = screened.filter(({ recipe }) => exercises(recipe, suspect));
    if (using.length === 0 || !using.every(isRefused)) continue;
    const { problem } = (await examiner.examination(using[0].recipe))!.exercise;
    findings.push({
      suspect,
      problem,
      settings: using[0].outcome.settings,
      evidence: `Its "takes" promises what it then declines, so this went unchecked: ${using[0].outcome.symptom}.`,
    });
  }
  return findings;
}

function notesOn(screened: readonly Screened[], takes: Takes, isComplete: boolean): string[] {
  const conceded = [...new Set(screened.flatMap((each) => each.conceded))];
  const refused = screened.filter(({ outcome }) => outcome.verdict === 'refused');
  const features: Suspect[] = [
    ...takes.terms,
    ...takes.boundaries.map((type) => `boundary:${type}` as const),
  ];
  const untried = features.filter((feature) => !screened.some(({ recipe }) => exercises(recipe, feature)));
  const cutShort = screened.flatMap(({ outcome }) => outcome.obstacle ?? []);
  return [
    cutShort.length > 0 &&
      `A finer grid is needed to decide ${plural(cutShort.length, 'problem')}; raise the solver's "timeout" (${cutShort[0]}).`,
    conceded.length > 0 && `It refuses ${listed(conceded)}, so problems were posed without.`,
    refused.length > 0 && `It refused ${plural(refused.length, 'problem')}: ${refused[0].outcome.symptom}.`,
    untried.length > 0 && `No problem could be made with ${listed(untried)} from the rest of what it takes.`,
    !isComplete && 'Higher dimensions are audited once this one passes.',
  ].filter((note) => note !== false);
}

export async function auditSolver(
  project: Project,
  name: string,
  options: AuditOptions = {},
  progress?: Progress,
): Promise<Audited> {
  const known = await findSolver(project, name);
  const takes = takesOf(known);
  const { out = DEFAULT_OUT } = options;
  const started = new Date();
  const session = new Session(project.root, options);
  const examiner = new Examiner(known, takes, session);
  const dimensions = [...new Set(takes.dimensions)].sort();
  const batteries = dimensions.map((count, index) => battery(takes, count, index === 0));
  if (batteries.flat().length === 0)
    throw new InputError(
      `no well-posed problem can be made from what ${name} takes; it needs periodic or value sides, or diffusion`,
    );
  const claims = await propertyTasks(known, {
    tier: 'quick',
    seed: DEFAULT_PROPERTY_SEED,
    flags: known.source.external || project.isPeclet ? [] : ['--bundled'],
  });
  const declared = known.source.external?.entry.order;
  const ideal = declared
    ? orderInWords(declared)
    : known.source.external
      ? 'convergent'
      : 'of its declared order';
  progress?.start(batteries.flat().length + claims.length, session.pool.running);
  try {
    const [screened, records, findings] = [[] as Screened[], [] as Recorded[], [] as Finding[]];
    const keep = async (each: Screened, label: string): Promise<void> => {
      records.push(await recordOf(examiner, each, `audit/${name}/${label}`, name));
      progress?.finish(records[records.length - 1].check);
    };
    const claimed = Promise.all(claims.map((task) => task.run({ session, stochasticChecks: 1, out })));
    for (const [index, recipes] of batteries.entries()) {
      if (findings.length > 0) break;
      const results = await screen(examiner, recipes);
      for (const [place, each] of results.entries())
        await keep(each, `${dimensions[index]}d-${String(place + 1).padStart(2, '0')}`);
      const diagnosed = await diagnoseAll(examiner, results, ideal);
      for (const [place, each] of diagnosed.smallest.entries()) await keep(each, `smallest-${place + 1}`);
      screened.push(...results);
      findings.push(...diagnosed.findings, ...(await refusedOutright(examiner, results)));
    }
    const properties = (await claimed).flatMap(({ check }) => check ?? []);
    properties.forEach((check) => progress?.finish(check));
    findings.push(...properties.filter(({ verdict }) => verdict !== 'pass').map(claimFinding));

    const run = {
      startedAt: started.toISOString(),
      seconds: (Date.now() - started.getTime()) / 1000,
      tier: 'quick' as const,
      filters: [`audit ${name}`],
      ...session.counts,
    };
    const results = assembleResults(
      { checks: [...records.map(({ check }) => check), ...properties], figures: [], claims: [] },
      run,
    );
    const verdict = findings.length === 0 ? results.verdict : 'fail';
    const passed = screened.filter(({ outcome }) => outcome.verdict === 'sound').length;
    const audit = {
      solver: name,
      verdict,
      summary:
        verdict === 'pass'
          ? `${name} is ${ideal} on ${plural(passed, 'generated problem')}${claims.length > 0 ? `, and keeps ${plural(claims.length, 'claim')}` : ''}`
          : findings.length > 0
            ? `${name} fails; the likeliest suspect is ${findings[0].suspect}`
            : `${name} shows no fault, but not every problem could be decided`,
      notes: notesOn(screened, takes, screened.length === batteries.flat().length),
      findings: findings.map((finding, index) => ({
        ...finding,
        command: commandLine(
          'solve',
          name,
          `${out}/${COUNTEREXAMPLES}/audit.${index + 1}.json`,
          '--settings',
          JSON.stringify(finding.settings),
        ),
      })),
    };
    return { results: { ...results, verdict, audit }, cases: records.flatMap(({ asCase }) => asCase ?? []) };
  } finally {
    progress?.stop();
    await session.close();
  }
}
