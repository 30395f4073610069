import type { VNode } from 'preact';
import { distinct } from '../collections.js';
import { worstFirst } from '../ranking.js';
import type { Check } from '../results.js';
import { counted } from '../text/format.js';
import { isRed, VERDICTS } from '../verdicts.js';
import { results } from './data.js';
import { checkLink, refine, type Route } from './route.js';
import { Badge, Filter, ShareBar, Table } from './widgets.js';

/** For each filter, the choices under which a check is listed. */
const FILTERS: Record<string, (check: Check) => string[]> = {
  verdict: ({ verdict, warnings }) => [
    verdict,
    isRed(verdict) ? 'red' : '',
    warnings.length > 0 ? 'warning' : '',
  ],
  family: ({ family }) => [family],
  solver: ({ solver }) => [solver],
  reference: ({ reference }) => [reference.type],
  proves: ({ reference }) => [reference.proves],
};

const ranked = worstFirst(results.checks);
const optionsOf = (name: string): string[] =>
  name === 'verdict' ? ['red', ...VERDICTS, 'warning'] : distinct(ranked.flatMap(FILTERS[name])).sort();

function matching(query: Route['query']): Check[] {
  const words = (query.search ?? '').toLowerCase().split(/\s+/);
  return ranked.filter((check) => {
    const text = `${check.id} ${check.title} ${check.solver} ${check.summary}`.toLowerCase();
    const isChosen = Object.entries(FILTERS).every(
      ([name, choices]) => !query[name] || choices(check).includes(query[name]),
    );
    return isChosen && words.every((word) => text.includes(word));
  });
}

export function CheckName({ id, title }: Pick<Check, 'id' | 'title'>): VNode {
  return (
    <>
      <a href={checkLink(id)}>{id}</a>
      <div class="muted title" title={title}>
        {title}
      </div>
    </>
  );
}

export function CheckTable({ checks, first }: { checks: Check[]; first?: number }): VNode {
  return (
    <Table
      kind="stacked"
      header={['Verdict', 'Check', 'Why', 'A pass proves', 'Tolerance used']}
      rows={checks}
      first={first}
      cells={(check) => [
        <Badge tone={check.verdict} />,
        <CheckName id={check.id} title={check.title} />,
        <>
          <div class="brief">{check.summary}</div>
          {check.warnings.length > 0 && (
            <div class="brief">
              <Badge tone="warning" /> {check.warnings[0]}
            </div>
          )}
        </>,
        check.reference.proves,
        <ShareBar share={check.share} />,
      ]}
    />
  );
}

export function CheckList({ query }: Pick<Route, 'query'>): VNode {
  const checks = matching(query);
  return (
    <>
      <h1>Checks</h1>
      <div class="filters">
        <label class="search">
          search
          <input
            type="search"
            value={query.search ?? ''}
            placeholder="name, title or message"
            onInput={(event) => refine({ search: event.currentTarget.value })}
          />
        </label>
        {Object.keys(FILTERS).map((name) => (
          <Filter name={name} options={optionsOf(name)} value={query[name]} />
        ))}
      </div>
      <p class="muted" role="status">
        {checks.length} of {counted(ranked.length, 'check')}, worst first
      </p>
      {checks.length > 0 && (
        <div class="card">
          <CheckTable checks={checks} />
        </div>
      )}
    </>
  );
}
