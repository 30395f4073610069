// TypeBox and ajv are some 350 small files, and loading those was most of a command's start-up. Each becomes one file.
import { dirname, relative } from 'node:path';
import { build } from 'esbuild';
import { notice } from './notice.js';

const BUNDLES = [
  { name: '@sinclair/typebox', file: 'dist/vendor/typebox.js', exported: 'Type', includes: [] },
  {
    name: 'ajv',
    file: 'dist/vendor/ajv.js',
    exported: 'Ajv',
    includes: ['fast-deep-equal', 'fast-uri', 'json-schema-traverse'],
  },
];

export async function buildVendor(): Promise<void> {
  for (const { name, file, exported, includes } of BUNDLES) {
    await build({
      stdin: { contents: `export { ${exported} } from '${name}';`, resolveDir: '.' },
      outfile: file,
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'node20',
      banner: { js: [name, ...includes].map(notice).join('\n') },
    });
  }
}

/** The code of a file in dist/, importing the bundles in place of their packages. */
export function withVendorImports(path: string, code: string): string {
  return BUNDLES.reduce(
    (text, { name, file }) =>
      text.replaceAll(`from "${name}"`, `from "./${relative(dirname(path), file).replaceAll('\\', '/')}"`),
    code,
  );
}
