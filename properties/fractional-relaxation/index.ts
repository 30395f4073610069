import gamma from '@stdlib/math-base-special-gamma';
import fc from 'fast-check';
import { order } from '../fractional-transport/orders.js';
import { decimal, logUniform } from '../generators.js';
import { defineProperty, type Solve } from '../property.js';

/** Re and Im of E_{order,beta}(z). */
async function valueAt(solve: Solve, order: number, beta: number, z: number[]): Promise<number[]> {
  const { response } = await solve({
    kind: 'fractional-relaxation',
    order,
    beta,
    rate: z,
    ask: { response: { t: [1] } },
  });
  return [response.re[0], response.im[0]];
}

const polar = (size: number, angle: number): number[] => [size * Math.cos(angle), size * Math.sin(angle)];
const angle = decimal(-3.14, 3.14);

const recurrence = defineProperty({
  name: 'recurrence',
  statement: 'E_{α,β}(z) = 1/Γ(β) + z·E_{α,α+β}(z)',
  tolerance: 1e-11,
  trials: 60,
  // |z| = time^α, which keeps the growth e^time in range.
  inputs: () => fc.record({ order, beta: decimal(0.1, 1), time: logUniform(0.001, 50), angle }),
  async measure({ order, beta, time, angle }, solve) {
    const [x, y] = polar(time ** order, angle);
    const [re, im] = await valueAt(solve, order, beta, [x, y]);
    const [a, b] = await valueAt(solve, order, order + beta, [x, y]);
    const gap = Math.hypot(re - 1 / gamma(beta) - (x * a - y * b), im - (x * b + y * a));
    return { deviation: gap / Math.max(1, Math.hypot(re, im)), what: 'the gap in the recurrence' };
  },
});

const exponential = defineProperty({
  name: 'exponential',
  statement: 'At order 1 the response is the exponential',
  tolerance: 1e-12,
  trials: 30,
  inputs: () => fc.record({ size: logUniform(0.01, 100), angle }),
  async measure({ size, angle }, solve) {
    const z = polar(size, angle);
    const [[re, im], [a, b]] = [await valueAt(solve, 1, 1, z), polar(Math.exp(z[0]), z[1])];
    return { deviation: Math.hypot(re - a, im - b) / Math.max(1, Math.exp(z[0])), what: 'the error' };
  },
});

const algebraicTail = defineProperty({
  name: 'algebraic-tail',
  statement: 'E_α(−x) tends to 1/(x·Γ(1−α)), with a relative error below 2/x',
  tolerance: 2,
  inputs: () => fc.record({ order: decimal(0.1, 0.9), x: logUniform(100, 1e5) }),
  async measure({ order, x }, solve) {
    const [value] = await valueAt(solve, order, 1, [-x, 0]);
    return { deviation: x * Math.abs(value * x * gamma(1 - order) - 1), what: 'x times the relative error' };
  },
});

export default [recurrence, exponential, algebraicTail];
