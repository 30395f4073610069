import type { VNode } from 'preact';
import { Download, Facts } from './widgets.js';

const LONGEST_LIST = 12;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function inline(value: unknown): string {
  if (isRecord(value))
    return `{ ${Object.entries(value)
      .map(([key, each]) => `${key}: ${inline(each)}`)
      .join(', ')} }`;
  if (!Array.isArray(value)) return String(value);
  if (value.length <= LONGEST_LIST) return `[${value.map(inline).join(', ')}]`;
  return `[${value.slice(0, 3).map(inline).join(', ')}, … ${inline(value.at(-1))}] (${value.length} values)`;
}

/** One line for each value, under its path: `boundary.left`. */
function linesOf(path: string, value: unknown): [string, VNode][] {
  const text = inline(value);
  if (!isRecord(value) || (path !== '' && text.length <= 60)) return [[path, <code>{text}</code>]];
  return Object.entries(value).flatMap(([key, each]) => linesOf(path ? `${path}.${key}` : key, each));
}

interface Props {
  problem?: Record<string, unknown>;
  settings?: Record<string, unknown>;
}

export function Problem({ problem, settings = {} }: Props): VNode {
  const chosen = Object.keys(settings).length > 0 ? linesOf('settings', settings) : [];
  return (
    <>
      <Facts of={[...linesOf('', problem ?? {}), ...chosen]} />
      {problem && (
        <Download name="problem.json" label="problem.json" content={() => JSON.stringify(problem, null, 2)} />
      )}
    </>
  );
}
