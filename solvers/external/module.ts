import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { isRecord } from '../contract/index.js';
import type { Exchange } from './exchange.js';

async function importModule(file: string): Promise<unknown> {
  if (!existsSync(file)) throw new Error(`the module ${file} does not exist`);
  if (!/\.[cm]?tsx?$/.test(file)) return import(pathToFileURL(file).href);
  const { tsImport } = await import('tsx/esm/api');
  return tsImport(pathToFileURL(file).href, import.meta.url);
}

function solveFunctionIn(exported: unknown): unknown {
  return isRecord(exported) ? (solveFunctionIn(exported.default) ?? exported.solve) : exported;
}

/** A JavaScript or TypeScript module that exports `(problem, settings) → answer`, by default or as `solve`. */
export function moduleExchange(file: string): Exchange {
  let loading: Promise<unknown> | undefined;
  return {
    async ask({ problem, settings }) {
      const solve = solveFunctionIn(await (loading ??= importModule(file)));
      if (typeof solve !== 'function')
        throw new Error(`${file} must export a function (problem, settings), by default or as "solve"`);
      return solve(problem, settings) as unknown;
    },
  };
}
