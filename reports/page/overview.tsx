// The first screen: the verdict, what needs attention, then the whole run.
import type { VNode } from 'preact';
import { closestToTolerance } from '../ranking.js';
import { counted, formatDate, formatSeconds } from '../text/format.js';
import { VERDICTS } from '../verdicts.js';
import { BrokenAndMoved, Moved } from './attention.js';
import { AuditView } from './audit.js';
import { CheckBody } from './check.js';
import { CheckTable } from './check-list.js';
import { results } from './data.js';
import { Matrix } from './matrix.js';
import { linkTo } from './route.js';
import { Badge } from './widgets.js';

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
          <BrokenAndMoved />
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
