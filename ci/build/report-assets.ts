// Bundles what the report needs at run time: the page's script and styles, and the PNG renderer.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/reports/assets';

const notice = (name: string, file: string): string =>
  `/*! Includes ${name}.\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').replaceAll('\r', '')}*/`;

export async function buildReportAssets(): Promise<void> {
  await Promise.all([
    build({
      entryPoints: ['reports/page/main.tsx'],
      outfile: `${OUT}/page.js`,
      bundle: true,
      minify: true,
      target: 'es2022',
      banner: { js: notice('chart.js', 'LICENSE.md') + notice('preact', 'LICENSE') },
    }),
    build({ entryPoints: ['reports/page/page.css'], outfile: `${OUT}/page.css`, minify: true }),
    build({
      entryPoints: ['reports/png/draw-png.ts'],
      outfile: `${OUT}/draw-png.cjs`,
      bundle: true,
      platform: 'node',
      target: 'node20',
      external: ['canvas', 'chart.js', 'dejavu-fonts-ttf'],
      banner: { js: notice('chartjs-node-canvas', 'LICENSE') },
    }),
  ]);
}
