// Compiles the Fourier kernels. The compiler takes seconds to load, so its output is kept by the hash of its input.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SOURCES = 'solvers/numerics/fft/assembly';
const TARGET = 'dist/solvers/numerics/fft/kernels.wasm';
const FLAGS = [
  '-O3',
  '--noAssert',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
];

export async function buildWasm(): Promise<void> {
  const inputs = readdirSync(SOURCES)
    .sort()
    .map((file) => join(SOURCES, file));
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const file of [...inputs, 'node_modules/assemblyscript/package.json']) hash.update(readFileSync(file));
  const cached = `node_modules/.cache/peclet/kernels-${hash.digest('hex').slice(0, 16)}.wasm`;
  if (!existsSync(cached)) {
    const { main } = await import('assemblyscript/asc');
    const partial = `${cached}.${process.pid}.wasm`;
    mkdirSync(dirname(cached), { recursive: true });
    const { error, stderr } = await main([join(SOURCES, 'index.ts'), '--outFile', partial, ...FLAGS]);
    if (error) throw new Error(`the Fourier kernels do not compile:\n${stderr.toString()}`);
    renameSync(partial, cached);
  }
  copyFileSync(cached, TARGET);
}
