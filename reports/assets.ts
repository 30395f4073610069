import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const packageRoot = dirname(createRequire(import.meta.url).resolve('peclet/package.json'));

/** A file that the build bundles. */
export const assetPath = (name: 'page.js' | 'page.css' | 'draw-png.cjs'): string =>
  join(packageRoot, 'dist/reports/assets', name);
