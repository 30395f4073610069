import { indices } from '../collections.js';
import { lengthOf, type Span } from './span.js';

export interface Tick {
  value: number;
  label: string;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const power = (exponent: number): string =>
  `10${String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

function scientific(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}×${power(Number(exponent))}`.replace(/^(-?)1×/, '$1');
}

/** One notation for a whole axis. */
function labelled(values: number[]): Tick[] {
  const size = Math.max(...values.map(Math.abs));
  const isPlain = size >= 2e-3 && size < 1e5;
  return values.map((value) => ({
    value,
    label: (isPlain || value === 0 ? String(value) : scientific(value)).replace(/^-/, '−'),
  }));
}

/** The whole multiples of `step` in an interval, counted in steps. */
function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return indices(Math.floor(high / step + 1e-9) - first + 1).map((index) => first + index);
}

function linearTicks({ min, max }: Pick<Span, 'min' | 'max'>, most: number): Tick[] {
  const exponent = Math.floor(Math.log10((max - min) / most));
  const factor = [1, 2, 5].find((each) => (max - min) / (each * 10 ** exponent) <= most) ?? 10;
  const counts = multiples(min, max, factor * 10 ** exponent);
  if (counts.length < 2 && most < 10) return linearTicks({ min, max }, most + 1);
  // Read from decimal text, so that 3 × 0.1 is 0.3.
  return labelled(counts.map((count) => Number(`${count * factor}e${exponent}`)));
}

/** Powers of ten; between fewer than two of them, 1, 2 and 5 times a power. */
function logTicks(span: Span, most: number): Tick[] {
  const [low, high] = [Math.log10(span.min), Math.log10(span.max)];
  const stride = Math.ceil(lengthOf(span) / (most + 1));
  const exponents = multiples(low, high, stride).map((count) => count * stride + 0);
  if (exponents.length >= 2 || stride > 1)
    return exponents.map((exponent) => ({ value: Number(`1e${exponent}`), label: power(exponent) }));
  const values = multiples(low - 1, high, 1)
    .flatMap((exponent) => [1, 2, 5].map((factor) => Number(`${factor}e${exponent}`)))
    .filter((value) => value >= span.min && value <= span.max);
  return values.length >= 2 ? labelled(values) : linearTicks(span, most);
}

/** Round values inside the span, about `most` at most. */
export function ticksOf(span: Span, most: number): Tick[] {
  const count = Math.max(2, Math.min(10, Math.floor(most)));
  return span.log ? logTicks(span, count) : linearTicks(span, count);
}
