// A thin strip (2D) or sheet (3D) of profile exp(−n²/s0²) in an unbounded, incompressible flow. Where its area grew by ρ:
//   τ' = κρ²,  κ = 4D/s0²,  C = τ^(−½),  w = s0√τ/ρ,  c(n) = C·exp(−n²/w²)        (Meunier and Villermaux)
import { invalid, within } from '../errors.js';
import { parse } from '../expression/index.js';
import { defineKind, type ProblemOf, type TableSpec } from '../kind.js';
import { Formula, NonNegative, Positive, Strict, Type } from '../schema.js';
import { AXES } from './transport.js';

export type SheetProblem = ProblemOf<typeof scalarSheet>;
export type Vector = [number, number, number];

const Numbers = Type.Array(Type.Number());

export const cross = ([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

export interface SheetGeometry {
  dimension: number;
  origin: Vector;
  /** A strip's second edge is the unit vector along z. */
  edges: [Vector, Vector];
  normal: Vector;
  /** A strip's length. */
  area: number;
}

/** The initial sheet, in three dimensions whatever its own. */
export function sheetGeometry(problem: { edges: number[][]; origin?: number[] }): SheetGeometry {
  const padded = ([x = 0, y = 0, z = 0]: number[]): Vector => [x, y, z];
  const edges: [Vector, Vector] = [padded(problem.edges[0]), padded(problem.edges[1] ?? [0, 0, 1])];
  const spanned = cross(...edges);
  const area = Math.hypot(...spanned);
  const normal = padded(spanned.map((component) => component / area));
  return { dimension: problem.edges.length + 1, origin: padded(problem.origin ?? []), edges, normal, area };
}

const scalarSheet = defineKind({
  name: 'scalar-sheet',
  title: 'A thin strip or sheet of scalar, stretched and folded by a flow',
  fields: {
    flow: Type.Union([
      Strict({ velocity: Type.Array(Formula([...AXES, 't'])) }),
      Strict({
        sine: Strict({
          amplitude: Type.Number(),
          phases: Type.Union([Type.Array(Numbers, { minItems: 1 }), Type.Literal('random')]),
        }),
      }),
    ]),
    diffusivity: NonNegative({ default: 0 }),
    thickness: Positive({ description: 's0, in the profile exp(−n²/s0²)' }),
    origin: Type.Optional(Numbers),
    edges: Type.Array(Numbers, { minItems: 1, maxItems: 2, description: 'One for a strip, two for a sheet' }),
    scattered: Type.Boolean({
      default: false,
      description: 'Spreads the same area over the unit box and over all orientations',
    }),
  },

  tables({ edges }): Record<string, TableSpec> {
    const space = AXES.slice(0, edges.length + 1);
    return {
      statistics: { coordinates: ['t'], columns: ['logMean', 'logVariance', 'square', 'max'] },
      pdf: { coordinates: ['t', 'c'], columns: ['above', 'density'] },
      stretching: { coordinates: ['t', 'logRho'], columns: ['below'] },
      spectrum: { coordinates: ['t', 'k'], columns: ['energy'] },
      correlation: { coordinates: ['t', 'r'], columns: ['value'] },
      elements: { coordinates: ['t'], columns: [...space, 'rho', 'tau', 'peak', 'width'], ownRows: true },
      probe: { coordinates: ['t', ...space], columns: ['c'] },
    };
  },

  check(problem) {
    const { flow, edges, origin, ask } = problem;
    const dimension = edges.length + 1;
    const requireLength = (path: string, list: readonly unknown[]): void => {
      if (list.length !== dimension)
        invalid(path, `needs ${dimension} entries, one more than there are edges, not ${list.length}`);
    };
    edges.forEach((edge, index) => requireLength(`edges[${index}]`, edge));
    if (origin) requireLength('origin', origin);
    const largestArea = edges.reduce((product, edge) => product * Math.hypot(...edge), 1);
    if (!(sheetGeometry(problem).area > 1e-12 * largestArea))
      invalid('edges', 'span nothing: an edge is zero, or the two are parallel');
    if ('velocity' in flow) {
      requireLength('flow.velocity', flow.velocity);
      flow.velocity.forEach((component, axis) =>
        within(`flow.velocity[${axis}]`, () => parse(component, [...AXES.slice(0, dimension), 't'])),
      );
    } else if (flow.sine.phases !== 'random') {
      flow.sine.phases.forEach((phases, period) => requireLength(`flow.sine.phases[${period}]`, phases));
    }
    const level = ask.pdf?.c.findIndex((c) => c <= 0) ?? -1;
    if (level >= 0) invalid(`ask.pdf.c[${level}]`, 'must be positive: the volume above 0 is infinite');
  },
});

export default scalarSheet;
