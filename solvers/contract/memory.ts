import { totalmem } from 'node:os';
import { InputError, refuse } from './errors.js';

const MEGABYTE = 2 ** 20;
const DEFAULT_LIMIT = Math.min(4096 * MEGABYTE, totalmem() / 2);

/** Bytes that one solve may hold: `PECLET_MEMORY_MB`, or half of the machine's memory, at most 4 GB. */
export function memoryLimit(): number {
  const asked = process.env.PECLET_MEMORY_MB;
  if (!asked) return DEFAULT_LIMIT;
  if (!(Number(asked) > 0))
    throw new InputError(`PECLET_MEMORY_MB must be a positive number, not "${asked}"`);
  return Number(asked) * MEGABYTE;
}

/** Call before allocating, so that an oversized request is refused at once. */
export function requireMemory(bytes: number, what: string): void {
  if (bytes <= memoryLimit()) return;
  const megabytes = (amount: number): string => Math.ceil(amount / MEGABYTE).toLocaleString('en-US');
  refuse(
    `${what} would need about ${megabytes(bytes)} MB of memory and the limit is ` +
      `${megabytes(memoryLimit())} MB; ask for less, or raise PECLET_MEMORY_MB`,
  );
}
