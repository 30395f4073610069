/** Where `isBelow` turns false between `low` and `high`, to round-off. */
export function bisect(isBelow: (x: number) => boolean, low: number, high: number): number {
  for (let halving = 0; halving < 56; halving++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
