// The first screen: the verdict, then what a reviewer must look at, worst first.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { counterpart } from '../changes/movements.js';
import { comparisonPlots } from '../plots/comparison.js';
import { convergencePlot } from '../plots/convergence.js';
import type { Plot } from '../plots/plot.js';
import { closestToTolerance, worstFirst } from '../ranking.js';
import type { Change, Check } from '../results.js';
import { counted, formatDate, formatSeconds } from '../text/format.js';
import { isRed, VERDICTS } from '../verdicts.js';
import { AuditView } from './audit.js';
import { ChartCard } from './chart.js';
import { CheckBody } from './check.js';
import { CheckName, CheckTable } from './check-list.js';
import { changeById, checkById, results, unpackComparison } from './data.js';
import { Matrix } from './matrix.js';
import { checkLink, linkTo } from './route.js';
import { Badge, Table } from './widgets.js';

const FIRST_ITEMS = 8;

type Item = Pick<Check, 'id' | 'title' | 'summary'> & { tone: string; note?: string };

function Banner(): VNode {
  const { verdict, summary, counts, run, changes, checks, claims } = results;
  const warned = checks.filter(({ warnings }) => warnings.length > 0).length;
  const doubted = claims.filter(({ status }) => status === 'not-reproduced').length;
  const scope = [
    formatDate(run.startedAt),
    `${run.tier} tier`,
    run.filters.length > 0 &&
      `only ${run.filters.slice(0, 5).join(' ')}${run.filters.length > 5 ? ' …' : ''}`,
    run.shard && `shard ${run.shard.index} of ${run.shard.count}`,
    formatSeconds(run.seconds),
    run.solves > 0 && `${counted(run.solves, 'solve')}, ${run.cached} cached`,
    `peclet ${run.peclet}, Node ${run.node}, ${run.platform}`,
  ];
  return (
    <div class={`banner ${verdict}`}>
      <h1>
        <span class="verdict">{verdict === 'pass' ? '✓ Pass' : '✕ Fail'}</span> {summary}
      </h1>
      {changes && (
        <p class="lead">
          Since the run of {formatDate(changes.against.startedAt)}: {changes.summary}
        </p>
      )}
      <p class="counts">
        {VERDICTS.filter((each) => counts[each] > 0).map((each) => (
          <a class={`badge ${each}`} href={linkTo('checks', { verdict: each })}>
            {counts[each]} {each}
          </a>
        ))}
        {warned > 0 && (
          <a class="badge warning" href={linkTo('checks', { verdict: 'warning' })}>
            {warned} with warnings
          </a>
        )}
        {doubted > 0 && (
          <a class="badge" href={linkTo('papers')}>
            {counted(doubted, 'published claim')} not reproduced
          </a>
        )}
        <span class="muted">{scope.filter(Boolean).join(' · ')}</span>
      </p>
    </div>
  );
}

/** The one chart that best shows what is wrong with a check. */
function tellingPlot({ id, convergence, comparisons }: Check): Plot | undefined {
  const before = changeById.get(id)?.before;
  if (convergence && isRed(convergence.verdict)) return convergencePlot(convergence, before?.convergence);
  const [worst] = worstFirst(comparisons);
  if (!worst) return undefined;
  const earlier = before && counterpart(worst, comparisons, before.comparisons);
  const plots = comparisonPlots(unpackComparison(worst), earlier && unpackComparison(earlier));
  return plots.find(({ title }) => title === 'Error' || title === 'Difference');
}

function Items({ items }: { items: Item[] }): VNode {
  return (
    <div class="card items">
      <Table
        kind="stacked"
        header={['', 'Check', 'What happened']}
        rows={items}
        first={FIRST_ITEMS}
        cells={({ id, title, summary, tone, note }) => [
          <>
            <Badge tone={tone} />
            {note && <div class="muted">{note}</div>}
          </>,
          checkById.has(id) ? <CheckName id={id} title={title} /> : id,
          <div class="brief">{summary}</div>,
        ]}
      />
    </div>
  );
}

function Broken(): VNode | null {
  const hasBroken = ({ id }: Check): boolean => changeById.get(id)?.kind === 'broke';
  const red = worstFirst(results.checks.filter(({ verdict }) => isRed(verdict))).sort(
    (a, b) => Number(hasBroken(b)) - Number(hasBroken(a)),
  );
  const charts = useMemo(
    () =>
      red
        .slice(0, FIRST_ITEMS)
        .flatMap((check) => {
          const plot = tellingPlot(check);
          return plot ? [{ id: check.id, plot }] : [];
        })
        .slice(0, red.length >= FIRST_ITEMS ? 2 : 1),
    [],
  );
  if (red.length === 0) return null;
  const items = red.map((check): Item => {
    const change = changeById.get(check.id);
    const note = change?.kind === 'broke' ? 'broke' : change?.kind === 'new' ? 'new' : undefined;
    return {
      ...check,
      tone: check.verdict,
      note,
      summary: change?.kind === 'broke' ? change.summary : check.summary,
    };
  });
  return (
    <section>
      <h2>What broke</h2>
      <div class={charts.length > 0 ? 'beside' : ''}>
        <Items items={items} />
        <div>
          {charts.map(({ id, plot }) => (
            <ChartCard plot={plot}>
              <p class="foot">
                <a href={checkLink(id)}>{id}</a>
              </p>
            </ChartCard>
          ))}
        </div>
      </div>
    </section>
  );
}

function Moved(): VNode | null {
  const isListed = ({ id, kind }: Change): boolean =>
    kind === 'broke' || (kind === 'new' && isRed(checkById.get(id)?.verdict ?? 'pass'));
  const changes = results.changes?.checks.filter((change) => !isListed(change)) ?? [];
  if (changes.length === 0) return null;
  return (
    <section>
      <h2>What moved</h2>
      <Items items={changes.map((change) => ({ ...change, tone: change.kind }))} />
    </section>
  );
}

export function Overview(): VNode {
  const { audit, checks } = results;
  const closest = closestToTolerance(checks, 8);
  return (
    <>
      <Banner />
      {audit && <AuditView audit={audit} />}
      {checks.length === 1 ? (
        <>
          <Moved />
          <h2>{checks[0].title}</h2>
          <p class="lead">
            <Badge tone={checks[0].verdict} /> {checks[0].summary}
          </p>
          <CheckBody check={checks[0]} />
        </>
      ) : (
        <>
          <Broken />
          <Moved />
          {checks.length > 0 && <Matrix checks={checks} />}
          {closest.length > 0 && (
            <section>
              <h2>Closest to their tolerance</h2>
              <div class="card">
                <CheckTable checks={closest} />
              </div>
            </section>
          )}
        </>
      )}
    </>
  );
}
