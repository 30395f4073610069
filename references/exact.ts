import {
  compile,
  isRecord,
  parse,
  within,
  type Expression,
  type Problem,
  type TableSpec,
} from '../solvers/contract/index.js';
import { AXES } from '../solvers/contract/kinds/transport.js';
import { fieldTruth } from './analytic/field-truth.js';
import type { Truth } from './analytic/limit.js';

export type ExactSolution = Expression | Record<string, Record<string, Expression>>;

function variablesOf(spec: TableSpec | undefined): string[] {
  return [
    ...(spec?.coordinates ?? []),
    ...AXES.filter((axis) => spec?.ownRows && spec.columns.includes(axis)),
  ];
}

function columnsTruth(
  table: string,
  columns: Record<string, Expression>,
  variables: string[],
): Truth[string] {
  const compiled = Object.entries(columns).map(
    ([name, expression]) => [name, within(`${table}.${name}`, () => compile(expression, variables))] as const,
  );
  return (point) => {
    const values = variables.map((name) => point[name]);
    return Object.fromEntries(compiled.map(([name, evaluate]) => [name, evaluate(...values)]));
  };
}

/** The truth that a case states as expressions: one for c, or one for each column of each table. */
export function exactTruth(exact: ExactSolution, problem: Problem, specs: Record<string, TableSpec>): Truth {
  if (typeof exact === 'object') {
    return Object.fromEntries(
      Object.entries(exact).map(([table, columns]) => [
        table,
        columnsTruth(table, columns, variablesOf(specs[table])),
      ]),
    );
  }
  if (!isRecord(problem.domain)) return exactTruth({ probe: { c: exact } }, problem, specs);
  return fieldTruth(problem.domain, compile(parse(exact, variablesOf(specs.probe))));
}
