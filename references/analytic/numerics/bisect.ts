/** The last point of [low, high] where `holds` is true, given that it is true up to some point and false after. */
export function bisect(holds: (x: number) => boolean, low: number, high: number): number {
  for (let halving = 0; halving < 100; halving++) {
    const middle = (low + high) / 2;
    const isResolved = middle === low || middle === high;
    if (holds(middle)) low = middle;
    else high = middle;
    if (isResolved) break;
  }
  return low;
}
