// Random transport problems, drawn as a few numbers that shrink well, within what a solver takes.
import fc from 'fast-check';
import type { BoundaryType, Takes } from '../../solvers/contract/index.js';
import { decimal, logUniform } from '../generators.js';
import type { Subject } from '../property.js';

/** amplitude·sin(Σ 2π·mode·(x − low)/length + rate·t + phase): periodic in the box, and with no symmetry in it. */
export interface Wave {
  amplitude: number;
  modes: number[];
  phase: number;
  rate: number;
}

export interface AxisSketch {
  low: number;
  length: number;
  speed: number;
  /** The velocity's variation, relative to `speed`. It never changes the sign, so inflow and outflow are known. */
  variation: Wave;
  sides: 'periodic' | [BoundaryType, BoundaryType];
}

/** What a linear problem is linear in. */
export interface DataSketch {
  level: number;
  initial: Wave[];
  source: Wave;
  wall: Wave;
}

export interface Sketch {
  axes: AxisSketch[];
  diffusivity: number;
  diffusivityVariation: Wave;
  decay: number;
  end: number;
  data: DataSketch;
}

export function takesOf({ takes }: Subject): Takes {
  if (!takes) throw new Error('a solver with claims on transport problems must declare what it `takes`');
  return takes;
}

function wave(amplitude: fc.Arbitrary<number>): fc.Arbitrary<Wave> {
  const modes = fc.tuple(
    fc.integer({ min: 1, max: 2 }),
    fc.integer({ min: -1, max: 2 }),
    fc.integer({ min: -1, max: 1 }),
  );
  return fc.record({ amplitude, modes, phase: decimal(0, 6, 1), rate: decimal(-3, 3, 1) });
}

const none = fc.constant(0);
const signed = (low: number, high: number): fc.Arbitrary<number> =>
  fc.tuple(decimal(low, high), fc.boolean()).map(([size, isNegative]) => (isNegative ? -size : size));

/** Without diffusion a wall gives a value where the flow enters and nothing where it leaves. */
function sides({ boundaries, terms }: Takes, speed: number): fc.Arbitrary<AxisSketch['sides']> {
  const walls = boundaries.filter((type) => type !== 'periodic');
  const preferring = (wanted: BoundaryType[]): fc.Arbitrary<BoundaryType> => {
    const taken = walls.filter((type) => wanted.includes(type));
    return fc.constantFrom(...(taken.length > 0 ? taken : walls));
  };
  if (walls.length === 0) return fc.constant('periodic');
  const diffuses = terms.includes('diffusivity');
  const inflow = preferring(diffuses ? ['value', 'gradient', 'robin'] : ['value']);
  const outflow = preferring(diffuses ? walls : ['outflow']);
  const walled = speed < 0 ? fc.tuple(outflow, inflow) : fc.tuple(inflow, outflow);
  return boundaries.includes('periodic')
    ? fc.oneof({ withCrossShrink: true }, fc.constant('periodic' as const), walled, walled)
    : walled;
}

export function dataSketch({ terms }: Takes): fc.Arbitrary<DataSketch> {
  return fc.record({
    level: decimal(-1, 1, 1),
    initial: fc.tuple(wave(signed(0.3, 1)), wave(decimal(-0.5, 0.5))),
    source: wave(terms.includes('source') ? decimal(-1, 1) : none),
    wall: wave(decimal(-1, 1)),
  });
}

export function sketch(takes: Takes): fc.Arbitrary<Sketch> {
  const variation = wave(takes.coefficients === 'constant' ? none : decimal(-0.5, 0.5));
  const speed = takes.terms.includes('velocity') ? signed(0.3, 1.2) : none;
  const axis = speed.chain((drawn) =>
    fc.record({
      low: decimal(-1, 1, 1),
      length: fc.constantFrom(1, 1.25, 1.5),
      speed: fc.constant(drawn),
      variation,
      sides: sides(takes, drawn),
    }),
  );
  return fc.record({
    axes: fc
      .constantFrom(...takes.dimensions)
      .chain((count) => fc.array(axis, { minLength: count, maxLength: count })),
    diffusivity: takes.terms.includes('diffusivity') ? logUniform(0.002, 0.05) : none,
    diffusivityVariation: variation,
    decay: takes.terms.includes('reaction') ? decimal(-0.5, 2) : none,
    end: decimal(0.1, 0.4),
    data: dataSketch(takes),
  });
}
