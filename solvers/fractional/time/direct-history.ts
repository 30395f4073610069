// H level by level:   w_k = [(b + Δ_k)^(1−α) − b^(1−α)]/(Γ(2−α)·Δ_k),   b = t_n − t_k
import gamma from '@stdlib/math-base-special-gamma';
import { requireMemory } from '../../contract/index.js';
import { addScaled } from '../../numerics/vectors.js';
import type { Clock, Level } from './clock.js';
import type { History } from './history.js';

/** What a typed array and its level cost beside their values. */
const BYTES_A_LEVEL = 250;

export function directHistory(order: number, size: number, clock: Clock): History {
  const requireRoom = (levels: number): void =>
    requireMemory(
      levels * (8 * size + BYTES_A_LEVEL),
      `the direct history of ${levels} steps (history "exponentials" stores none)`,
    );
  requireRoom(clock.fewestSteps);
  const scale = gamma(2 - order);
  // As a difference of powers, the bracket would lose every digit on the tiny first steps of a graded mesh.
  const weightOf = (since: number, step: number): number =>
    (since ** (1 - order) * Math.expm1((1 - order) * Math.log1p(step / since))) / (scale * step);
  const isUniform = clock.shortestStep === clock.longestStep;
  const byLag = [NaN];
  const past: (Level & { increment: Float64Array })[] = [];
  const sum = new Float64Array(size);

  return {
    advance(last, increment, level) {
      if (last.index > clock.fewestSteps) requireRoom(last.index);
      past.push({ index: last.index, time: last.time, step: last.step, increment: increment.slice() });
      if (isUniform) byLag.push(weightOf(past.length * level.step, level.step));
      sum.fill(0);
      for (const { index, time, step, increment } of past)
        addScaled(sum, isUniform ? byLag[level.index - index] : weightOf(level.time - time, step), increment);
      return sum;
    },
  };
}
