/** How many equal steps of at most `step` cover an interval. Rounding in `length / step` adds none. */
export function equalSteps(length: number, step: number): number {
  return length > 0 ? Math.max(1, Math.ceil(length / step - 1e-9)) : 0;
}
