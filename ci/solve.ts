import { Refusal, runSolver, type Answer, type Problem, type Settings } from '../solvers/contract/index.js';
import type { Project } from './project/project.js';
import { findSolver } from './project/solvers.js';

/** One solve: a built-in solver in this process, a user's in a worker, under its time limit. */
export async function solveOnce(
  project: Project,
  name: string,
  problem: Problem,
  settings: Settings,
  progress: (fraction: number) => void = () => {},
): Promise<Answer> {
  const known = await findSolver(project, name);
  if (!known.source.external) return runSolver(known.solver, problem, settings, { progress });
  const { Session, solveRequest } = await import('./run/session.js');
  const session = new Session(project.root, { jobs: 1, cache: false });
  const outcome = await session
    .solve(solveRequest(known, problem, settings), name)
    .finally(() => session.close());
  if (outcome.status === 'done') return outcome.result.answer;
  if (outcome.status === 'refused') throw new Refusal(outcome.message);
  throw new Error([outcome.message, outcome.details].filter(Boolean).join('\n'));
}
