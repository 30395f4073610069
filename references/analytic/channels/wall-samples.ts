import { compile, type Expression } from '../../../solvers/contract/index.js';

const SAMPLES = 1024;

/** A wall's expression at equally spaced points of its period. Their mean is spectrally accurate. */
export function wallSamples(expression: Expression, length: number): number[] {
  const valueAt = compile(expression, ['x']);
  return Array.from({ length: SAMPLES }, (_, index) => valueAt((index * length) / SAMPLES));
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
