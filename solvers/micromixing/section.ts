// Cells across a slender flow, and what they exchange over a slab of length Δx:
//     E = P·Δx·Γ_face/(distance of centres) + max(flow into the cell through that face, 0).

export interface Section {
  /** Rings about y = 0, or strips of unit depth. */
  isRound: boolean;
  faces: Float64Array;
  centres: Float64Array;
  areas: Float64Array;
  /** Of the faces. */
  perimeters: Float64Array;
}

/** A value for each cell. */
export type Fields = Record<'u' | 'k' | 'epsilon', Float64Array>;

/** E of each cell's two faces; 0 on a boundary. */
export type Exchange = Record<'lower' | 'upper', Float64Array>;

export const C_MU = 0.09;

export function sectionOf(places: Iterable<number>, isRound: boolean): Section {
  const faces = Float64Array.from(places);
  const centres = faces.slice(1).map((outer, cell) => (faces[cell] + outer) / 2);
  const perimeterAt = (y: number): number => (isRound ? 2 * Math.PI * y : 1);
  const areas = centres.map((centre, cell) => perimeterAt(centre) * (faces[cell + 1] - faces[cell]));
  return { isRound, faces, centres, areas, perimeters: faces.map(perimeterAt) };
}

/** From `start` to `end`, both included. */
export function evenlySpaced(start: number, end: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, part) => (start * (parts - part) + end * part) / parts);
}

// These write to their last argument, if it is given: allocation would take most of the k–ε iteration's time.

export function flowsOf({ areas }: Section, { u }: Fields, flows: Float64Array = u.slice()): Float64Array {
  for (let cell = 0; cell < u.length; cell++) flows[cell] = areas[cell] * u[cell];
  return flows;
}

export function eddyViscosity({ k, epsilon }: Fields, eddy: Float64Array = k.slice()): Float64Array {
  for (let cell = 0; cell < k.length; cell++) eddy[cell] = (C_MU * k[cell] * k[cell]) / epsilon[cell];
  return eddy;
}

/** `before` and `after` are the cells' flows at the two ends of the slab. */
export function exchangeOf(
  { centres, perimeters }: Section,
  length: number,
  diffusivity: Float64Array,
  before: Float64Array,
  after: Float64Array,
  { lower, upper }: Exchange = { lower: centres.slice(), upper: centres.slice() },
): Exchange {
  lower[0] = upper[centres.length - 1] = 0;
  let outward = 0;
  for (let face = 1; face < centres.length; face++) {
    outward += before[face - 1] - after[face - 1];
    const atFace = (diffusivity[face - 1] + diffusivity[face]) / 2;
    const diffusive = (perimeters[face] * length * atFace) / (centres[face] - centres[face - 1]);
    upper[face - 1] = diffusive + Math.max(-outward, 0);
    lower[face] = diffusive + Math.max(outward, 0);
  }
  return { lower, upper };
}

/** Half the sum of the squared gradients on each cell's two faces. */
export function squaredGradient(
  { centres }: Section,
  values: Float64Array,
  squares: Float64Array = values.slice(),
): Float64Array {
  squares.fill(0);
  for (let face = 1; face < centres.length; face++) {
    const half = ((values[face] - values[face - 1]) / (centres[face] - centres[face - 1])) ** 2 / 2;
    squares[face - 1] += half;
    squares[face] += half;
  }
  return squares;
}
