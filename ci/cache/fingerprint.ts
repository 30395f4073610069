// What an answer depends on besides its problem and settings. A stale hit would be a false pass.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { invalid } from '../../solvers/contract/index.js';
import { SOLVER_MODULES } from '../../solvers/registry.js';
import { packageRoot } from '../package-root.js';
import { CONFIG_FILE } from '../project/project.js';
import type { SolverSource } from '../project/solvers.js';
import { digest, hashOf } from './digest.js';

export interface Fingerprint {
  /** Of the files alone, which is the same on every machine. */
  code: string;
  hash: string;
  /** False once a file has changed, when new answers no longer belong under this hash. */
  isCurrent(): boolean;
}

const RELATIVE_IMPORT = /(?:from|import)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g;

function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** A module, all that it imports, and the WebAssembly beside any of those. */
export function reachedBy(module: string, reached = new Set<string>()): Set<string> {
  if (reached.has(module) || !existsSync(module) || !statSync(module).isFile()) return reached;
  reached.add(module);
  const folder = dirname(module);
  for (const name of readdirSync(folder)) if (name.endsWith('.wasm')) reached.add(join(folder, name));
  for (const [, specifier] of readFileSync(module, 'utf8').matchAll(RELATIVE_IMPORT)) {
    reachedBy(resolve(folder, specifier), reached);
    reachedBy(resolve(folder, specifier.replace(/\.js$/, '.ts')), reached);
  }
  return reached;
}

function dependencyVersions(): Record<string, unknown> {
  const manifestAt = (folder: string): { version?: string; dependencies?: object } =>
    JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object;
  const searched = createRequire(join(packageRoot, 'package.json')).resolve.paths('any') ?? [];
  return Object.fromEntries(
    Object.keys(manifestAt(packageRoot).dependencies ?? {}).map((name) => {
      const installed = searched
        .map((folder) => join(folder, name))
        .find((folder) => existsSync(join(folder, 'package.json')));
      return [name, installed && manifestAt(installed).version];
    }),
  );
}

/** The declared inputs, and the files that the entry itself names. */
function externalFiles(name: string, { entry, root }: NonNullable<SolverSource['external']>): string[] {
  const declared = (entry.inputs ?? []).flatMap((input, index) => {
    if (!existsSync(resolve(root, input)))
      invalid(`${CONFIG_FILE}: solvers.${name}.inputs[${index}]`, `${input} does not exist`);
    return filesUnder(resolve(root, input));
  });
  const named = [...(entry.command ?? []), ...(entry.build ?? []), ...Object.values(entry.templates ?? {})]
    .map((word) => resolve(root, word))
    .filter((file) => existsSync(file) && statSync(file).isFile());
  return [...declared, ...named, ...(entry.module ? reachedBy(resolve(root, entry.module)) : [])];
}

function stamp(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** Undefined for a user's solver without `inputs`: its answers are never cached. */
export function fingerprintOf(
  { name, external }: SolverSource,
  built = join(packageRoot, 'dist'),
): Fingerprint | undefined {
  if (external && !external.entry.inputs?.length) return undefined;
  const code = external
    ? [
        ...reachedBy(
          join(built, 'solvers/external/index.js'),
          reachedBy(join(built, 'references/tables/read-table.js')),
        ),
      ]
    : [...reachedBy(join(built, 'solvers', SOLVER_MODULES[name]))];
  const own = (): string[] => (external ? externalFiles(name, external) : []);
  const files = [...code, ...own()];
  const stamps = files.map(stamp).join();
  const contents = files.map((file, index) => [
    relative(index < code.length ? built : (external?.root ?? ''), file),
    hashOf(readFileSync(file)),
  ]);
  const platform = [process.version, process.platform, process.arch];
  return {
    code: digest(contents),
    hash: digest([name, external?.entry, platform, dependencyVersions(), contents]),
    isCurrent: () => files.map(stamp).join() === stamps,
  };
}
