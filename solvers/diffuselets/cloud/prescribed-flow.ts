// A scalar on the Fourier grid of the cube, carried by a velocity that is written as expressions.
import { isZero, refuse, type Expression } from '../../contract/index.js';
import { AXES } from '../../contract/kinds/transport.js';
import { GridExpression } from '../../numerics/grid-expression.js';
import {
  automaticStep,
  crossingRate,
  FineGrid,
  FourierGrid,
  fourierShape,
  integrate,
  ScalarField,
} from '../../turbulence/index.js';
import type { FlowSettings, System } from '../../turbulence/index.js';
import { VelocityField } from '../velocity-field.js';

/** At so many points in each step the flow is checked for sources. */
const INSPECTED = 16;
/** Multiples of these fill the unit cube evenly: powers of the root of x⁴ = x + 1. */
const SPREAD = [1, 2, 3].map((power) => 1.2207440846057596 ** -power);

/** Offers what a cloud needs of `BoxFlow`. */
export class PrescribedFlow {
  private readonly fine: FineGrid;
  private readonly velocity: GridExpression[];
  private readonly field: VelocityField;
  private readonly isAtRest: boolean;
  private system?: System;
  private time = 0;
  private inspected = 0;

  constructor(
    velocity: readonly Expression[],
    private readonly length: number,
    private readonly settings: FlowSettings,
    private readonly end: number,
  ) {
    const box = AXES.map(() => ({ low: 0, high: length }));
    const grid = new FourierGrid(
      box,
      fourierShape(box, settings.resolution * settings.refine),
      settings.dealias,
    );
    this.fine = new FineGrid(grid, 1, settings.dealias);
    this.velocity = velocity.map((component) => new GridExpression(component, grid.lattice.points));
    this.field = new VelocityField(velocity);
    this.isAtRest = velocity.every(isZero);
  }

  addScalar(diffusivity: number, initial: Expression): ScalarField {
    const scalar = new ScalarField(this.fine, diffusivity, initial);
    const mean = scalar.grid.squaredWavenumbers.indexOf(0);
    const evaluate = (time: number): void => {
      if (this.isAtRest) return void scalar.unknown.rate.fill(0);
      scalar.evaluate(this.velocity.map((component) => component.at(time)));
      // u·∇c has no mean in a flow without sources; aliasing would give it one.
      scalar.unknown.rate.fill(0, 2 * mean, 2 * mean + 2);
    };
    this.system = { unknowns: [scalar.unknown], evaluate };
    return scalar;
  }

  velocityAtFineNodes(): readonly Float64Array[] {
    return this.velocity.map((component) => component.at(this.time));
  }

  largestStep(): number {
    return this.settings.dt ?? automaticStep(this.settings, this.crossing(), this.end);
  }

  advance(time: number, step: number): void {
    if (!this.isAtRest) this.requireNoSources(time);
    if (this.system) integrate(this.system, this.settings.scheme, time, step);
    this.time = time + step;
  }

  private crossing(): number {
    const rate = crossingRate(this.fine.grid, this.velocityAtFineNodes());
    return Number.isFinite(rate)
      ? rate
      : refuse(`the velocity is not finite at every node at t = ${this.time}`);
  }

  /** Refuses a divergence, and a flow that leaves by one face at another speed than it enters by the opposite one. */
  private requireNoSources(time: number): void {
    const { field, length } = this;
    const tolerance = 1e-8 * this.crossing() * this.fine.grid.lattice.axes[0].spacing;
    field.time = time;
    for (let count = 0; count < INSPECTED; count++) {
      this.inspected++;
      const point = Float64Array.from(SPREAD, (share) => length * ((share * this.inspected) % 1));
      field.sample(point, 0, 12);
      AXES.forEach((name, axis) => {
        const [entering, leaving] = [0, length].map((face) => {
          field.sample(point.with(axis, face), 0, 3);
          return field.values[axis];
        });
        if (Math.abs(entering - leaving) > tolerance + 1e-8 * Math.abs(entering))
          refuse(
            `the cube is periodic, but the velocity along ${name} differs between ${name} = 0 and ${length}`,
          );
      });
    }
  }
}
