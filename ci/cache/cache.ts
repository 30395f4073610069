import { digest } from './digest.js';
import type { Fingerprint } from './fingerprint.js';
import { cacheFolder, cacheLimit, pruneCache, writeEntry, type Place } from './store.js';

/** Raise it when the shape of a cached value changes. */
const ENTRY_FORMAT = 2;

export interface Slot<T> {
  /** Missing where nothing is cached. */
  place?: Place;
  store(value: T): void;
}

/** A project's cache, or a stand-in that forgets everything. */
export class Cache {
  private readonly disk: { folder: string; limit: number } | undefined;

  constructor(root: string, isUsed = true) {
    this.disk = isUsed ? { folder: cacheFolder(root), limit: cacheLimit() } : undefined;
  }

  /** Where the result of `request` belongs, when made by the code that `fingerprintOf` describes. */
  slot<T>(fingerprintOf: () => Fingerprint | undefined, request: unknown): Slot<T> {
    const fingerprint = this.disk && fingerprintOf();
    if (!this.disk || !fingerprint) return { store: () => {} };
    const { folder } = this.disk;
    const key = digest([ENTRY_FORMAT, fingerprint.hash, request]);
    return {
      place: [folder, key],
      store: (value) => fingerprint.isCurrent() && writeEntry(folder, key, value),
    };
  }

  prune(): void {
    if (this.disk) pruneCache(this.disk.folder, this.disk.limit);
  }
}
