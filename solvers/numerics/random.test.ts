import { describe, expect, it } from 'vitest';
import { RandomStream } from './random.js';

const draws = (count, draw) => Float64Array.from({ length: count }, draw);
const mean = (values, f) => values.reduce((sum, x, i) => sum + f(x, i), 0) / values.length;

describe('RandomStream', () => {
  it('is xoshiro128**', () => {
    const random = new RandomStream(1);
    random['state'].set([1, 2, 3, 4]);
    expect([...draws(5, () => random.bits() >>> 0)]).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
  });

  it('repeats for one seed and stream, and for no other pair', () => {
    const pairs = [
      [1, 0],
      [2, 0],
      [0, 1],
      [1, 1],
      [0, 0],
      [-1, 0],
      [2 ** 32 + 1, 0],
      [1, 2 ** 32],
    ];
    const first = ([seed, stream]) => new RandomStream(seed, stream).uniform();
    expect(pairs.map(first)).toEqual(pairs.map(first));
    expect(new Set(pairs.map(first)).size).toBe(pairs.length);
  });

  it('starts neighbouring seeds and streams independently', () => {
    for (const make of [(i) => new RandomStream(i), (i) => new RandomStream(1, i)]) {
      const values = draws(40_000, (_, i) => make(i).uniform() - 0.5);
      expect(Math.abs(mean(values, (x) => x))).toBeLessThan(5 * Math.sqrt(1 / 12 / 40_000));
      expect(Math.abs(12 * mean(values, (x, i) => x * values.at(i - 1)))).toBeLessThan(5 / 200);
    }
  });

  it('draws each whole number equally often', () => {
    const random = new RandomStream(3);
    const counts = [0, 0, 0, 0, 0];
    for (let i = 0; i < 100_000; i++) counts[random.below(5)]++;
    expect(counts).toHaveLength(5);
    for (const count of counts) expect(Math.abs(count - 20_000)).toBeLessThan(5 * Math.sqrt(16_000));
  });

  it('draws normals with the right moments and tails', () => {
    const random = new RandomStream(4);
    const count = 2_000_000;
    const values = draws(count, () => random.normal());
    const near = (f, value, variance) =>
      expect(Math.abs(mean(values, f) - value)).toBeLessThan(5 * Math.sqrt(variance / count));
    near((x) => x, 0, 1);
    near((x) => x * x, 1, 2);
    near((x) => x ** 4, 3, 96);
    for (const [level, share] of [
      [0.2, 0.42074029],
      [1, 0.15865525],
      [2.5, 6.2096653e-3],
      [3.7, 1.0779973e-4],
    ]) {
      near((x) => Number(x > level), share, share);
      near((x) => Number(x < -level), share, share);
    }
  });
});
