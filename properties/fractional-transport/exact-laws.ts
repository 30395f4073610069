import gamma from '@stdlib/math-base-special-gamma';
import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';
import { order } from './orders.js';

const wall = fc.constantFrom('value', 'gradient', 'robin');

export const polynomialExact = defineProperty({
  name: 'polynomial-exact',
  statement: 'With a constant diffusivity, a solution linear in t and quadratic in x is found to round-off',
  tolerance: 1e-11,
  inputs: () =>
    fc.record({
      order,
      speed: decimal(-1, 1),
      diffusivity: logUniform(0.05, 1),
      slope: decimal(-1, 1),
      curvature: decimal(0.2, 1),
      walls: fc.tuple(wall, wall),
      end: decimal(0.1, 1),
    }),
  async measure({ order, speed, diffusivity, slope, curvature, walls, end }, solve) {
    const shape = `(1 + ${slope}*x + ${curvature}*x^2)`;
    const [c, gradient] = [`(1 + t)*${shape}`, `(1 + t)*(${slope} + ${2 * curvature}*x)`];
    const sides = walls.map((type, high) => {
      const normal = `${high ? 1 : -1}*${gradient}`;
      return type === 'robin'
        ? { robin: { a: 2, b: 1, g: `2*${c} + ${normal}` } }
        : { [type]: type === 'value' ? c : normal };
    });
    const { field } = await solve({
      kind: 'transport',
      order,
      domain: { x: [0, 1] },
      velocity: [speed],
      diffusivity,
      source: `t^(1 - ${order})/gamma(2 - ${order})*${shape} + ${speed}*${gradient} - ${2 * curvature * diffusivity}*(1 + t)`,
      initial: shape,
      boundaries: { x: sides },
      ask: { field: { t: [end / 3, end] } },
    });
    const exact = field.x.map((x, row) => (1 + field.t[row]) * (1 + slope * x + curvature * x * x));
    return { deviation: relativeDifference(field.c, exact), what: 'the relative error' };
  },
});

export const pulseSpread = defineProperty({
  name: 'pulse-spread',
  statement: 'A free pulse gains the variance 2Dt^order/Γ(1 + order)',
  tolerance: 1e-3,
  inputs: () => fc.record({ order, diffusivity: logUniform(0.1, 0.5), end: decimal(0.2, 1) }),
  async measure({ order, diffusivity, end }, solve) {
    const { field } = await solve({
      kind: 'transport',
      order,
      domain: { x: [-15, 15] },
      diffusivity,
      initial: 'exp(-x^2/2)/sqrt(2*pi)',
      boundaries: { x: 'periodic' },
      ask: { field: { t: [end] } },
    });
    const variance = field.c.reduce((sum, c, row) => sum + field.weight[row] * c * field.x[row] ** 2, 0);
    const gain = (2 * diffusivity * end ** order) / gamma(1 + order);
    return {
      deviation: Math.abs((variance - 1) / gain - 1),
      what: 'the relative error of the gain in variance',
    };
  },
});
