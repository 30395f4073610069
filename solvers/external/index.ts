import { resolve } from 'node:path';
import { invalid, readAnswer, Type, type Kind, type Solver } from '../contract/index.js';
import type { ExternalEntry } from './entry.js';
import { moduleExchange } from './module.js';

export function externalSolver(name: string, entry: ExternalEntry, kind: Kind, root: string): Solver {
  const exchange = moduleExchange(resolve(root, entry.module ?? invalid('', 'needs a "module"')));
  return {
    name,
    title: entry.module ?? '',
    kinds: [kind],
    tables: ['*'],
    values: entry.values,
    takes: entry.takes,
    settings: Type.Object({}),
    claims: entry.claims.map((claim) => (typeof claim === 'string' ? { name: claim } : claim)),
    order: () => entry.order,
    stochastic: () => entry.stochastic,
    solve: async (problem, settings) => readAnswer(await exchange({ problem, settings })),
  };
}
