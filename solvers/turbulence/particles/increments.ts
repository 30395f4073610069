import type { RandomStream } from '../../numerics/random.js';

export const INCREMENTS = ['cubic', 'gaussian'] as const;

/** Z of unit variance. The cubic in a uniform number has the normal's fourth moment too (Götzfried et al., Eq. A4). */
export function increment(random: RandomStream, isCubic: boolean): number {
  if (!isCubic) return random.normal();
  const uniform = random.uniform() - 0.5;
  return uniform * (14.14855378 * uniform * uniform + 1.21569221);
}
