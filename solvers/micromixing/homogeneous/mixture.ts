// Fluid elements that react by A + B → R at the rate k₁ab and B + R → S at the rate k₂br.
import type { Row } from '../../contract/index.js';
import type { HomogeneousMixingProblem } from '../../contract/kinds/homogeneous-mixing.js';
import { dot } from '../../numerics/vectors.js';
import { momentsOf } from '../moments.js';
import { requireWork } from '../require-work.js';

export type Mixture = Record<'xi' | 'a' | 'b' | 'r' | 's', Float64Array>;

export function unreacted(xi: Float64Array, [feedA, feedB]: [number, number]): Mixture {
  const [r, s] = [new Float64Array(xi.length), new Float64Array(xi.length)];
  return { xi, a: xi.map((share) => feedA * share), b: xi.map((share) => feedB * (1 - share)), r, s };
}

export function momentsRow({ xi, a, b, r, s }: Mixture, weights: Float64Array): Row {
  const means = { a: dot(a, weights), b: dot(b, weights), r: dot(r, weights), s: dot(s, weights) };
  return { ...momentsOf(xi, weights), ...means };
}

export function requireTractableChemistry(
  problem: HomogeneousMixingProblem,
  elements: number,
  end: number,
): void {
  const substeps = 2 * end * (problem.rates[0] + problem.rates[1]) * Math.max(...problem.feed);
  requireWork(substeps * elements, 'chemistry substeps', 'lower the rates or ask for earlier times');
}

/** One Runge–Kutta step. p and q are what each reaction would turn over in the whole step. */
function substep({ a, b, r, s }: Mixture, first: number, second: number): void {
  for (let i = 0; i < a.length; i++) {
    const p1 = first * a[i] * b[i];
    const q1 = second * r[i] * b[i];
    const b2 = b[i] - (p1 + q1) / 2;
    const p2 = first * (a[i] - p1 / 2) * b2;
    const q2 = second * (r[i] + (p1 - q1) / 2) * b2;
    const b3 = b[i] - (p2 + q2) / 2;
    const p3 = first * (a[i] - p2 / 2) * b3;
    const q3 = second * (r[i] + (p2 - q2) / 2) * b3;
    const b4 = b[i] - p3 - q3;
    const p = (p1 + 2 * (p2 + p3) + first * (a[i] - p3) * b4) / 6;
    const q = (q1 + 2 * (q2 + q3) + second * (r[i] + p3 - q3) * b4) / 6;
    a[i] -= p;
    b[i] -= p + q;
    r[i] += p - q;
    s[i] += q;
  }
}

/** In substeps h with h(k₁ + k₂)·max(a + b + r) ≤ 1/2. */
export function react(mixture: Mixture, [first, second]: [number, number], duration: number): void {
  if (first + second === 0) return;
  const { a, b, r } = mixture;
  let richest = 0;
  for (let i = 0; i < a.length; i++) if (a[i] + b[i] + r[i] > richest) richest = a[i] + b[i] + r[i];
  const substeps = Math.ceil(2 * duration * (first + second) * richest);
  for (let done = 0; done < substeps; done++)
    substep(mixture, (first * duration) / substeps, (second * duration) / substeps);
}
