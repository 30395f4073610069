import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const packageRoot = dirname(createRequire(import.meta.url).resolve('peclet/package.json'));

/** A file of this folder as it is built, whether this code runs from source or not. */
export const builtPath = (file: string): string => join(packageRoot, 'dist/reports', file);

/** A file that the build bundles. */
export const assetPath = (name: 'page.js' | 'page.css' | 'draw-png.cjs'): string =>
  builtPath(`assets/${name}`);
