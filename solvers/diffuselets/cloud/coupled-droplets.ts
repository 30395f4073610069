// Droplets that ride on a grid's velocity and exchange water with its scalar. Each stands for ω real ones, and the
// water that it gains leaves the eight nodes around it:  Δc = −βω·Δ(r³)/h³,  β = (4π/3)ρ_l·G/(1 + s_max).
import type { CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { RandomStream } from '../../numerics/random.js';
import { Stencil, type ScalarField } from '../../turbulence/index.js';
import { grown, type DropletState } from './microphysics.js';

/** Apart from the streams that draw the flow. */
const SEEDING_STREAM = 1000;

/** W, of the slab in which s > 0. */
function slabWidth({ length, thickness, maxSupersaturation }: CloudProblem): number {
  return Math.min(length, 2 * thickness * Math.sqrt(Math.log1p(maxSupersaturation)));
}

/** 4πρ_l·G·K·n_d·r0: the rate at which the droplets bring the air around them to saturation. */
export function relaxationRate({
  droplets: { liquidDensity, coupling, growth, density, radius },
}: CloudProblem): number {
  return 4 * Math.PI * liquidDensity * coupling * growth * density * radius;
}

/** `predict` comes before the flow's step; `correct` and then `exchange` come after it. */
export class CoupledDroplets implements DropletState {
  static readonly BYTES = 80;
  readonly positions: Float64Array;
  readonly squaredRadii: Float64Array;
  /** ω/h³: the number density that one of ours makes in its cell. */
  readonly cellDensity: number;
  private readonly predicted: Float64Array;
  private readonly before: Float64Array;
  private readonly stencil: Stencil;
  private readonly source: Float64Array;
  /** βω/h³ */
  private readonly waterPerVolume: number;
  /** c at the nodes between steps. */
  private nodes: Float64Array;

  constructor(
    private readonly problem: CloudProblem,
    private readonly scalar: ScalarField,
    count: number,
    seed: number,
  ) {
    const { length, droplets, maxSupersaturation } = problem;
    const { lattice } = scalar.grid;
    const random = new RandomStream(seed, SEEDING_STREAM);
    const width = slabWidth(problem);
    this.positions = new Float64Array(3 * count).map(
      (_, at) => length / 2 + (at % 3 === 0 ? width : length) * (random.uniform() - 0.5),
    );
    this.predicted = new Float64Array(3 * count);
    this.squaredRadii = new Float64Array(count).fill(droplets.radius ** 2);
    this.before = new Float64Array(count);
    this.stencil = new Stencil(lattice);
    this.source = scalar.grid.newField();
    this.cellDensity = (droplets.density * width * length ** 2) / count / lattice.cellVolume;
    const beta =
      ((4 * Math.PI) / 3) * droplets.liquidDensity * (droplets.coupling / (1 + maxSupersaturation));
    this.waterPerVolume = beta * this.cellDensity;
    this.nodes = scalar.atNodes();
  }

  predict(velocity: readonly Float64Array[], step: number): void {
    const { positions, predicted, before, stencil, nodes } = this;
    for (let index = 0, at = 0; at < positions.length; index++, at += 3) {
      stencil.moveTo(positions, at);
      before[index] = stencil.interpolate(nodes);
      for (let axis = 0; axis < 3; axis++) {
        const halfDrift = 0.5 * step * stencil.interpolate(velocity[axis]);
        positions[at + axis] += halfDrift;
        predicted[at + axis] = positions[at + axis] + halfDrift;
      }
    }
  }

  correct(velocity: readonly Float64Array[], step: number): void {
    const { positions, predicted, stencil } = this;
    for (let at = 0; at < positions.length; at += 3) {
      stencil.moveTo(predicted, at);
      for (let axis = 0; axis < 3; axis++)
        positions[at + axis] += 0.5 * step * stencil.interpolate(velocity[axis]);
    }
  }

  exchange(step: number): void {
    const { problem, positions, squaredRadii, before, stencil, source, scalar, waterPerVolume } = this;
    const nodes = scalar.atNodes();
    source.fill(0);
    for (let index = 0; index < squaredRadii.length; index++) {
      const old = squaredRadii[index];
      stencil.moveTo(positions, 3 * index);
      const now = (squaredRadii[index] = grown(
        problem,
        old,
        step,
        before[index],
        stencil.interpolate(nodes),
      ));
      stencil.spread(waterPerVolume * (old * Math.sqrt(old) - now * Math.sqrt(now)), source);
    }
    if (waterPerVolume > 0) scalar.add(source);
    this.nodes = waterPerVolume > 0 ? scalar.atNodes() : nodes;
  }

  concentration(index: number): number {
    this.stencil.moveTo(this.positions, 3 * index);
    return this.stencil.interpolate(this.nodes);
  }

  /** βΣr³/L³: the liquid water, in units of the mean of c. */
  liquid(): number {
    const cubes = this.squaredRadii.reduce((sum, square) => sum + square * Math.sqrt(square), 0);
    return (this.waterPerVolume * cubes) / this.nodes.length;
  }
}
