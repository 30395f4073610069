import { createHash } from 'node:crypto';
import { isRecord } from '../../solvers/contract/index.js';

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A hash of a JSON value that the order of its keys does not change. */
export function digest(value: unknown): string {
  const sorted = (_: string, inner: unknown): unknown =>
    isRecord(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner;
  return hashOf(JSON.stringify(value, sorted));
}
