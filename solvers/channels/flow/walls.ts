import { compile, refuse, type Expression } from '../../contract/index.js';
import type { ChannelShape } from '../../contract/kinds/channel-flow.js';
import { selfAffineLine } from './self-affine.js';
import { cubic, cubicSlope, splineThrough } from './spline.js';

const CHECKS_PER_ELEMENT = 8;

/** The expression as a function of x. Its value and slope must agree at the two ends of the period. */
function periodic(name: string, expression: Expression, length: number): (x: number) => number {
  const compiled = compile(expression, ['x']);
  const valueAt = (x: number): number => {
    const value = compiled(x);
    return Number.isFinite(value) ? value : refuse(`the ${name} is not finite at x = ${x}`);
  };
  const slopeAt = (x: number, step: number): number =>
    (4 * valueAt(x + step) - 3 * valueAt(x) - valueAt(x + 2 * step)) / (2 * step);
  const ends = [
    { what: 'value', start: valueAt(0), end: valueAt(length), tolerance: 1e-6 },
    {
      what: 'slope',
      start: slopeAt(0, 1e-6 * length),
      end: slopeAt(length, -1e-6 * length),
      tolerance: 1e-3,
    },
  ];
  for (const { what, start, end, tolerance } of ends) {
    if (Math.abs(end - start) > tolerance * (1 + Math.abs(start)))
      refuse(
        `the ${name} is not periodic: its ${what} is ${start.toPrecision(7)} at x = 0 and ${end.toPrecision(7)} at x = ${length}`,
      );
  }
  return valueAt;
}

/** The centre line h and the aperture b as periodic splines. `locate` moves a cursor that the other members read. */
export class Walls {
  readonly spacing: number;
  readonly centrePowers: Float64Array;
  readonly aperturePowers: Float64Array;
  readonly narrowest: number = Infinity;
  readonly widest: number = 0;
  element = 0;
  fraction = 0.5;

  constructor(
    { length, centre = 0, aperture = 1, roughness }: ChannelShape,
    readonly elements: number,
  ) {
    this.spacing = length / elements;
    const [centreAt, apertureAt] = [
      periodic('centre', centre, length),
      periodic('aperture', aperture, length),
    ];
    const edges = Float64Array.from({ length: elements }, (_, edge) => edge * this.spacing);
    const heights = edges.map(centreAt);
    if (roughness) {
      const nodes = 2 ** roughness.levels;
      if (elements % nodes !== 0)
        refuse(
          `the flow's resolution ${elements} is no multiple of the rough wall's ${nodes} nodes; use ${4 * nodes} or more`,
        );
      const [line, each] = [splineThrough(selfAffineLine(roughness)), elements / nodes];
      for (let edge = 0; edge < elements; edge++)
        heights[edge] += cubic(line, 4 * Math.floor(edge / each), (edge % each) / each);
    }
    this.centrePowers = splineThrough(heights);
    this.aperturePowers = splineThrough(edges.map(apertureAt));

    for (let check = 0; check < CHECKS_PER_ELEMENT * elements; check++) {
      const x = (check * this.spacing) / CHECKS_PER_ELEMENT;
      const gap = this.locate(x).aperture();
      if (apertureAt(x) <= 0) refuse(`the aperture must be positive, but the walls meet at x = ${x}`);
      if (gap <= 0)
        refuse(`the spline through the aperture is not positive at x = ${x}; raise the resolution`);
      this.narrowest = Math.min(this.narrowest, gap);
      this.widest = Math.max(this.widest, gap);
    }
  }

  locate(x: number): this {
    const position = x / this.spacing;
    const whole = Math.floor(position);
    this.fraction = position - whole;
    this.element = (whole - this.elements * Math.floor(whole / this.elements)) | 0;
    return this;
  }

  centre(): number {
    return cubic(this.centrePowers, 4 * this.element, this.fraction);
  }

  aperture(): number {
    return cubic(this.aperturePowers, 4 * this.element, this.fraction);
  }

  /** dY/dx along the line of constant relative position y; the walls are y = ±½. */
  slope(y: number): number {
    const { centrePowers, aperturePowers, element, fraction } = this;
    const rise =
      cubicSlope(centrePowers, 4 * element, fraction) + y * cubicSlope(aperturePowers, 4 * element, fraction);
    return rise / this.spacing;
  }

  /** The relative position (Y − h)/b of the ordinate Y. */
  relative(ordinate: number): number {
    return (ordinate - this.centre()) / this.aperture();
  }

  ordinate(y: number): number {
    return this.centre() + y * this.aperture();
  }
}
