// {resolution}, {time}, {seed}, {root}, {settings.NAME} and {problem.PATH} in commands and input templates.
import { distance } from 'fastest-levenshtein';
import { InputError, isRecord, unknownName, type Kind, type Problem } from '../contract/index.js';
import transport, {
  asRobin,
  axesOf,
  typeOfSide,
  type TransportProblem,
} from '../contract/kinds/transport.js';
import { spellReal } from './dialects.js';
import type { Dialect } from './entry.js';
import type { Request } from './exchange.js';
import { mapLeaves, spellExpression } from './spell-problem.js';

const ROOTS = ['resolution', 'time', 'seed', 'root', 'settings', 'problem'];
/** Other braces, and a shell's `${…}`, belong to the file. */
const BRACES = /(?<!\$)\{([A-Za-z]+)((?:\.\w+|\[\d+\])*)\}/g;

/** Whether the text has any placeholder. One that is nearly right is an error, since it would reach the program as it stands. */
export function hasPlaceholders(text: string): boolean {
  const heads = [...text.matchAll(BRACES)].map(([, head]) => head);
  const misspelt = heads.find(
    (head) => !ROOTS.includes(head) && ROOTS.some((root) => root.length > 4 && distance(head, root) <= 2),
  );
  if (misspelt) throw new InputError(unknownName('placeholder', misspelt, ROOTS));
  return heads.some((head) => ROOTS.includes(head));
}

/** Each side also as `type`, `a`, `b` and `g`, so that one template serves every type of side. */
function withRobinSides(
  spelt: Problem,
  problem: TransportProblem,
  text: (value: unknown) => unknown,
): Problem {
  const written = spelt.boundaries as Record<string, unknown[]>;
  const boundaries = axesOf(problem).map(({ name, sides }) => [
    name,
    [0, 1].map((end) => {
      const side = sides === 'periodic' ? 'outflow' : sides[end];
      const { a, b, g } = asRobin(side);
      const own = written[name][end];
      return {
        ...(isRecord(own) && own),
        type: sides === 'periodic' ? sides : typeOfSide(side),
        a: text(a),
        b: text(b),
        g: text(g),
      };
    }),
  ]);
  return { ...spelt, boundaries: Object.fromEntries(boundaries) };
}

function lookUp(values: unknown, path: readonly string[]): string {
  const value = path.reduce((inner, key, depth) => {
    const keys = typeof inner === 'object' && inner !== null ? Object.keys(inner) : [];
    if (keys.includes(key)) return (inner as Record<string, unknown>)[key];
    throw new InputError(
      `{${path.join('.')}} has no value in this solve: under ${path.slice(0, depth).join('.') || 'the placeholders'}, ${unknownName('key', key, keys)}`,
    );
  }, values);
  if (Array.isArray(value) && !value.some((item) => typeof item === 'object')) return value.join(' ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export interface Filling {
  kind: Kind;
  dialect: Dialect;
  root: string;
  /** How long Fortran expressions are continued. */
  form?: 'free' | 'fixed';
}

/** Values are put in once and never read again, so a value that looks like a placeholder stays as it is. */
export function fill(
  text: string,
  { problem, settings }: Request,
  { kind, dialect, root, form }: Filling,
): string {
  if (!hasPlaceholders(text)) return text;
  const real = (value: unknown): unknown => (typeof value === 'number' ? spellReal(value, dialect) : value);
  const expression = (value: unknown): unknown =>
    real(typeof value === 'string' ? spellExpression(value, dialect, form) : value);
  let spelt = mapLeaves(problem, kind, (value, leaf) =>
    leaf === 'expression' ? expression(value) : leaf === 'integer' ? value : real(value),
  );
  if (kind === transport) spelt = withRobinSides(spelt, problem as TransportProblem, expression);
  const own = Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, Number.isInteger(value) ? value : real(value)]),
  );
  const times = Object.values(problem.ask).flatMap(({ t }) => t ?? []);
  const values = {
    resolution: own.resolution,
    seed: own.seed ?? 1,
    ...(times.length > 0 && { time: real(Math.max(...times)) }),
    root,
    settings: own,
    problem: spelt,
  };
  return text.replace(BRACES, (whole, head: string, rest: string) =>
    ROOTS.includes(head) ? lookUp(values, [head, ...(rest.match(/\w+/g) ?? [])]) : whole,
  );
}
