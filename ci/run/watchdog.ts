// A thread inside each worker. It keeps running while a solver spins, and ends the worker with all its children
// when it outgrows its memory or loses its parent.
import { rmSync, writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY } from './jobs.js';
import { killGroup } from './kill-group.js';

const { parent, bytes, scratch } = workerData as { parent: number; bytes: number; scratch: string };

setInterval(() => {
  const isOrphan = process.ppid !== parent;
  if (!isOrphan && process.memoryUsage.rss() <= bytes) return;
  try {
    if (isOrphan) rmSync(scratch, { recursive: true, force: true });
    else writeSync(2, `${OUT_OF_MEMORY}\n`);
  } finally {
    killGroup(process.pid);
  }
}, 100);
