// Stochastic solvers: one solve for each seed, and the mean over them.
import { isDeepStrictEqual } from 'node:util';
import { rowCount, type Answer, type Table } from '../../solvers/contract/index.js';
import { overSeeds, type Noise } from '../judge/equivalence.js';
import { columnOf } from '../judge/shape.js';
import { Stop } from '../judge/verdict.js';
import type { PosedProblem } from '../project/problem.js';
import type { SolveRequest } from '../run/session.js';

export const DEFAULT_SEEDS = 16;

export interface Estimate {
  columns: Table;
  noise?: Record<string, Noise>;
}

export function isStochastic({ known, settings }: SolveRequest, { problem }: PosedProblem): boolean {
  return known.solver.stochastic?.(problem, settings) ?? false;
}

export function overSeedRange(request: SolveRequest, first: number, count: number): SolveRequest[] {
  return Array.from({ length: count }, (_, index) => ({
    ...request,
    settings: { ...request.settings, seed: first + index },
  }));
}

/** The table itself if there is one, otherwise the mean over seeds with its standard errors. */
export function estimate(tables: readonly Table[], name: string): Estimate {
  if (tables.length === 1) return { columns: tables[0] };
  if (tables.some((table) => rowCount(table) !== rowCount(tables[0])))
    throw new Stop('fail', `the number of rows of ${name} changes with the seed`);
  const columns: Table = {};
  const noise: Record<string, Noise> = {};
  for (const column of Object.keys(tables[0])) {
    const summary = overSeeds(tables.map((table) => columnOf(table, name, column)));
    [columns[column], noise[column]] = [summary.mean, summary];
  }
  return { columns, noise };
}

/** `repeat` is a second solve with the first seed. */
export function requireHonestSeeds(answers: readonly Answer[], repeat: Answer): void {
  if (!isDeepStrictEqual(answers[0], repeat))
    throw new Stop('fail', 'two solves with the same seed gave different answers');
  // Two equal answers can be chance when they are counts of a few particles.
  const distinct = answers.filter(
    (answer, index) => answers.findIndex((other) => isDeepStrictEqual(answer, other)) === index,
  );
  if (2 * distinct.length <= answers.length) {
    throw new Stop(
      'fail',
      `${answers.length} seeds gave only ${distinct.length} different answer(s), so the seed is ignored`,
    );
  }
}
