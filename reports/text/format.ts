// Numbers and phrases as people read them.
import { isFinite } from '../collections.js';

type Value = number | null | undefined;

const NONE = '–';

export function formatNumber(value: Value, digits = 3): string {
  if (!isFinite(value)) return NONE;
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-3 && size < 1e6 ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export const formatOrder = (order: Value): string =>
  isFinite(order) ? order.toFixed(2).replace('-0.00', '0.00') : NONE;

export function formatPercent(fraction: Value): string {
  return isFinite(fraction) ? `${formatNumber(100 * fraction, 2)} %` : NONE;
}

/** The share of a tolerance. One that is exceeded never rounds to 100 %. */
export function formatShare(share: Value): string {
  if (!isFinite(share)) return NONE;
  if (share >= 2) return `${formatNumber(share)}×`;
  if (share > 1) return `${Math.ceil(100 * share)} %`;
  return share > 0 && share < 0.01 ? '< 1 %' : `${Math.round(100 * share)} %`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 1) return `${formatNumber(1000 * seconds, 2)} ms`;
  if (seconds < 120) return `${formatNumber(seconds, 2)} s`;
  return `${formatNumber(seconds / 60, 2)} min`;
}

export function formatPoint(at: Record<string, Value>): string {
  return Object.entries(at)
    .map(([name, value]) => `${name} = ${formatNumber(value, 4)}`)
    .join(', ');
}

export const formatDate = (iso: string): string => iso.replace(/^([\d-]+)T(\d\d:\d\d).*Z$/, '$1 $2 UTC');

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function clipped(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** On one line, without the control characters that would steer a terminal. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
