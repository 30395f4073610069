/** Numbers a ring of points alternately from its two ends, so that neighbours are at most 2 apart: a banded matrix. */
export function foldedIndex(index: number, count: number): number {
  return 2 * index < count ? 2 * index : 2 * (count - index) - 1;
}
