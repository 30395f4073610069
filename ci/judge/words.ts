// Numbers and places as they appear in a verdict's sentence.
import type { Row } from '../../solvers/contract/index.js';

export function brief(value: number, digits = 3): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** Two values with just enough digits to tell them apart. */
export function apart(a: number, b: number): [string, string] {
  let digits = 4;
  while (digits < 17 && a !== b && brief(a, digits - 1) === brief(b, digits - 1)) digits++;
  return [brief(a, digits), brief(b, digits)];
}

export function place(row: number, at: Row): string {
  const coordinates = Object.entries(at).map(([name, value]) => `${name} = ${brief(value, 5)}`);
  return coordinates.length > 0 ? `row ${row} (${coordinates.join(', ')})` : `row ${row}`;
}

export function shareOfTolerance(share: number): string {
  if (share <= 1)
    return `${share > 0 && share < 0.005 ? 'under 1' : Math.round(100 * share)} % of the tolerance`;
  return Number.isFinite(share) ? `${brief(share)} times the tolerance` : 'beyond a tolerance of zero';
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** JSON has no NaN. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
