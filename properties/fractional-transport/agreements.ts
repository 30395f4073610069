import type fc from 'fast-check';
import type { Settings } from '../../solvers/contract/index.js';
import { relativeDifference } from '../measures.js';
import { defineProperty, type Property, type Solve, type Subject } from '../property.js';

type Problems = (subject: Subject) => fc.Arbitrary<Parameters<Solve>[0]>;

function agreement(
  name: string,
  statement: string,
  variants: Settings[],
  problems: Problems,
  columns: string[],
): Property {
  return defineProperty({
    name,
    statement,
    tolerance: 1e-8,
    inputs: problems,
    async measure(problem, solve) {
      const first = (await solve(problem, variants[0])).field;
      const second = (await solve(problem, variants[1])).field;
      const deviation = Math.max(
        ...columns.map((column) => relativeDifference(second[column], first[column], 1)),
      );
      return { deviation, what: `the difference in ${columns.join(', ')}` };
    },
  });
}

/** Settings that choose how the same discrete equations are solved must not change these columns of `field`. */
export function agreements(problems: Problems, columns: string[]): Property[] {
  return [
    agreement(
      'histories-agree',
      'The sum of exponentials agrees with the direct history, to ten times its tolerance',
      [{ history: 'direct' }, { history: 'exponentials', historyTolerance: 1e-9 }],
      problems,
      columns,
    ),
    agreement(
      'linear-solvers-agree',
      'Gauss–Seidel agrees with the direct solver',
      [{ linearSolver: 'direct' }, { linearSolver: 'gauss-seidel' }],
      problems,
      columns,
    ),
  ];
}
