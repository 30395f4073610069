// Drawing comes after the last solve, when every core is free.
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { assetPath, builtPath } from '../assets.js';
import type { Plot } from '../plots/plot.js';

export type Drawing = [path: string, plot: Plot];

/** Fewer do not repay a thread's start. */
const CHARTS_PER_THREAD = 60;

export async function drawHere(drawings: readonly Drawing[]): Promise<void> {
  const { drawPng } = createRequire(import.meta.url)(
    assetPath('draw-png.cjs'),
  ) as typeof import('./draw-png.js');
  // Each wait lets Node free the last canvas, whose memory is native.
  for (const [path, plot] of drawings) await writeFile(path, drawPng(plot));
}

export async function drawAll(drawings: readonly Drawing[]): Promise<void> {
  const threads = Math.max(
    1,
    Math.min(availableParallelism(), Math.floor(drawings.length / CHARTS_PER_THREAD)),
  );
  const [own, ...others] = Array.from({ length: threads }, (_, thread) =>
    drawings.filter((__, index) => index % threads === thread),
  );
  const started = others.map((workerData) =>
    once(new Worker(builtPath('png/draw-thread.js'), { workerData, execArgv: [] }), 'exit'),
  );
  await Promise.all([...started, drawHere(own)]);
}
