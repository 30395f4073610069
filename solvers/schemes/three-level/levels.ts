import { refuse } from '../../contract/index.js';
import { BandedMatrix } from '../../numerics/banded-lu.js';
import type { NodeGrid } from '../../numerics/node-grid.js';
import { foldedIndex } from '../../numerics/folded-index.js';
import { termsOf, type Term } from './coefficients.js';
import type { Coefficients } from './settings.js';

/** Fills the next level. On a bounded grid its two ends already hold their values. */
export type LevelStep = (next: Float64Array, now: Float64Array, previous: Float64Array) => void;

/** Replaces the right-hand sides by the values for which the terms of the next level add up to them. */
function nextLevelSolve(terms: readonly Term[], { x, periodic }: NodeGrid): (next: Float64Array) => void {
  const size = x.length;
  const [first, end] = periodic ? [0, size] : [1, size - 1];
  if (terms.length === 0)
    refuse('the scheme does not fix the next level: alpha, zeta and theta are all zero');
  if (terms.every(({ node }) => node === 0)) {
    return (next) => {
      for (let i = first; i < end; i++) next[i] /= terms[0].weight;
    };
  }
  // Pivoted, as a custom scheme need not have a strong diagonal.
  const matrix = new BandedMatrix(end - first, 2, 2);
  const rowOf = (i: number): number => (periodic ? foldedIndex((i + size) % size, size) : i - 1);
  const isUnknown = (i: number): boolean => periodic || (i >= first && i < end);
  for (let i = first; i < end; i++)
    for (const { weight, node } of terms)
      if (isUnknown(i + node)) matrix.add(rowOf(i), rowOf(i + node), weight);
  const { solve, pivotRatio } = matrix.factor();
  if (pivotRatio < 1e-12)
    refuse('the scheme does not fix the next level: its system is singular on this grid');
  const unknowns = new Float64Array(end - first);
  return (next) => {
    for (let i = first; i < end; i++) unknowns[rowOf(i)] = next[i];
    for (const { weight, node } of terms) {
      const beside = node < 0 ? first : end - 1;
      if (!isUnknown(beside + node)) unknowns[rowOf(beside)] -= weight * next[beside + node];
    }
    solve(unknowns);
    for (let i = first; i < end; i++) next[i] = unknowns[rowOf(i)];
  };
}

export function levelStep(coefficients: Coefficients, grid: NodeGrid): LevelStep {
  const { beta, gamma, delta, epsilon, eta, vartheta } = coefficients;
  const solve = nextLevelSolve(
    termsOf(coefficients).filter(({ level }) => level > 0),
    grid,
  );
  const last = grid.x.length - 1;
  const margin = grid.periodic ? 0 : 1;
  return (next, now, previous) => {
    for (let i = margin; i <= last - margin; i++) {
      const left = i > 0 ? i - 1 : last;
      const right = i < last ? i + 1 : 0;
      const present = epsilon * now[left] + beta * now[i] + delta * now[right];
      const past = eta * previous[left] + gamma * previous[i] + vartheta * previous[right];
      next[i] = -present - past;
    }
    solve(next);
  };
}
