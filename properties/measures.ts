// Math.max keeps NaN, so none of these can hide one.

export function largestMagnitude(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** How far the largest value lies above 0; 0 if none does. */
export function largestExcess(values: Iterable<number>): number {
  let excess = 0;
  for (const value of values) excess = Math.max(excess, value);
  return excess;
}

/** max |value/level − 1|: how far values stray from a level that they should keep, by default their first. */
export function largestDrift(values: ArrayLike<number>, level = values[0]): number {
  return largestMagnitude(Array.from(values, (value) => value / level - 1));
}

/** max |a − b| over the larger of max |b| and `scale`. NaN if the lists are empty or differ in length. */
export function relativeDifference(a: ArrayLike<number>, b: ArrayLike<number>, scale = 0): number {
  if (a.length === 0 || a.length !== b.length) return NaN;
  const difference = largestMagnitude(Array.from(a, (value, index) => value - b[index]));
  return difference === 0 ? 0 : difference / Math.max(scale, largestMagnitude(Array.from(b)));
}

/** The largest rise from one value to the next; 0 if they never rise. */
export function largestRise(values: ArrayLike<number>): number {
  let rise = 0;
  for (let index = 1; index < values.length; index++)
    rise = Math.max(rise, values[index] - values[index - 1]);
  return rise;
}
