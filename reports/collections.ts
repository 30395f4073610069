export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export const isFinite = (value: number | null | undefined): value is number => Number.isFinite(value);

export const indices = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** The different finite values, ascending. */
export const levelsOf = (values: readonly (number | null)[]): number[] =>
  distinct(values)
    .filter(isFinite)
    .sort((a, b) => a - b);

/** The least and the greatest finite value; [Infinity, −Infinity] if there is none. */
export function extent(values: Iterable<number | null>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export const largestMagnitude = (values: Iterable<number | null>): number =>
  Math.max(0, ...extent(values).filter(isFinite).map(Math.abs));
