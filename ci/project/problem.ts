import { invalid, isRecord, within, type Kind, type Problem } from '../../solvers/contract/index.js';
import { kinds } from '../../solvers/contract/kinds/registry.js';

export interface PosedProblem {
  kind: Kind;
  /** As the user wrote it, which is what solvers are sent and reports show. */
  written: Problem;
  /** With defaults filled in and samples in row order. */
  problem: Problem;
}

export async function kindOf(value: unknown, path = ''): Promise<Kind> {
  if (!isRecord(value) || typeof value.kind !== 'string')
    invalid(path, `a problem is an object with a "kind": one of ${kinds.names.join(', ')}`);
  const name = value.kind;
  return within(path ? `${path}.kind` : 'kind', () => kinds.load(name));
}

/** Validates a problem of any kind. Errors give their JSON path under `path`. */
export async function poseProblem(value: unknown, path = ''): Promise<PosedProblem> {
  const kind = await kindOf(value, path);
  return { kind, problem: kind.read(value, path), written: value as Problem };
}
