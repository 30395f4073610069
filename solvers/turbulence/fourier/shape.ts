// How many nodes each axis of a periodic box gets, and which modes are kept.
import { refuse } from '../../contract/index.js';
import { isTransformLength, type Mask } from '../../numerics/fft/real-fft.js';

export const DEALIASING = ['two-thirds', 'sphere', 'none'] as const;
export type Dealiasing = (typeof DEALIASING)[number];

export interface Interval {
  low: number;
  high: number;
}

const MOST_NODES = 2 ** 26;

function transformLengthFrom(least: number): number {
  if (!(least <= MOST_NODES)) refuse(`an axis of ${least} nodes would need too much memory`);
  let length = Math.ceil(least);
  while (!isTransformLength(length)) length++;
  return length;
}

/** `resolution` nodes along x; the other axes get at least as fine a spacing. */
export function fourierShape(box: readonly Interval[], resolution: number): number[] {
  if (!isTransformLength(resolution))
    refuse(
      `resolution ${resolution} is not even with prime factors 2, 3 and 5 only; ` +
        `the next such number is ${transformLengthFrom(resolution)}`,
    );
  const lengths = box.map(({ low, high }) => high - low);
  return lengths.map((length, axis) =>
    axis === 0 ? resolution : transformLengthFrom(Math.max(4, (resolution * length) / lengths[0] - 1e-9)),
  );
}

export const nodeCount = (shape: readonly number[]): number => shape.reduce((count, nodes) => count * nodes);

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

export function maskOf(shape: readonly number[], dealias: Dealiasing): Mask {
  if (dealias === 'none') return () => true;
  if (dealias === 'two-thirds') return (mode) => mode.every((m, axis) => 3 * Math.abs(m) < shape[axis]);
  // Σ(m/n)² < 2/9 in whole numbers, since modes lie exactly on the sphere.
  const multiple = shape.reduce((least, nodes) => (least * nodes) / commonDivisor(least, nodes));
  return (mode) =>
    9 * mode.reduce((sum, m, axis) => sum + (m * (multiple / shape[axis])) ** 2, 0) < 2 * multiple ** 2;
}
