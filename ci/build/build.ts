// Builds dist/: one JavaScript file for each source file, then the steps that make other assets.
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildReportAssets } from './report-assets.js';
import { buildSchemas } from './schemas.js';
import { buildWasm } from './wasm.js';

const folders = ['ci', 'properties', 'references', 'reports', 'solvers'];
const notShipped = /\.test\.tsx?$|\.d\.ts$|(^|\/)(testing|assembly)\/|^ci\/build\//;

const sources = folders
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) =>
      join(folder, file).replaceAll('\\', '/'),
    ),
  )
  .filter((file) => /\.tsx?$/.test(file) && !notShipped.test(file));

rmSync('dist', { recursive: true, force: true });
await build({ entryPoints: sources, outdir: 'dist', outbase: '.', format: 'esm', target: 'node20' });
chmodSync('dist/ci/bin.js', 0o755);
buildWasm();
await buildSchemas();
await buildReportAssets();
