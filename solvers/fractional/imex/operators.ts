// Diffusion L and advection A at one time level. Along each axis, with D at the midpoints,
//   Lc = [D_{i+½}(c_{i+1} − c_i) − D_{i−½}(c_i − c_{i−1})]/h²
// and at an end that does not hold its value, with ∂c/∂n = (g − a·c)/b,
//   Lc = (2/h)·[D_½(c_inner − c_end)/h + D_end·∂c/∂n],   Ac = (u·n)·∂c/∂n
import { dependsOn, isZero, refuse } from '../../contract/index.js';
import { axesOf, type TransportProblem } from '../../contract/kinds/transport.js';
import { brief } from '../../numerics/brief.js';
import { least, maxAbs } from '../../numerics/vectors.js';
import { setAdvection } from '../advection-stencil.js';
import type { Mesh } from '../mesh.js';
import { type AxisFlow } from '../stability.js';
import { Stencil } from '../stencil.js';
import { sampled } from './sampled.js';
import type { Wall } from './sides.js';

type Sampled = (time: number) => Float64Array;

/** A stencil, and the part of the term that comes from the sides' g. Both follow the time that is asked for. */
abstract class Operator {
  private builtAt?: number;

  constructor(
    protected readonly stencil: Stencil,
    protected readonly walls: readonly Wall[],
    /** Whether the stencil changes with time. */
    readonly varies: boolean,
  ) {}

  protected abstract setInterior(time: number): void;
  /** The factor of ∂c/∂n at each node of a wall. */
  protected abstract normalFactor(wall: Wall, time: number): (k: number) => number;

  at(time: number): Stencil {
    if (this.builtAt === time || (this.builtAt !== undefined && !this.varies)) return this.stencil;
    this.builtAt = time;
    this.stencil.clear();
    this.setInterior(time);
    this.addFromWalls(this.stencil.own, -1, 'a', time);
    return this.stencil;
  }

  /** target += factor·(the term) */
  apply(factor: number, time: number, c: Float64Array, target: Float64Array): void {
    if (factor === 0) return;
    this.at(time).apply(factor, c, target);
    this.addFromWalls(target, factor, 'g', time);
  }

  private addFromWalls(target: Float64Array, factor: number, part: 'a' | 'g', time: number): void {
    for (const wall of this.walls) {
      const [data, b, normal] = [wall[part](time), wall.b(time), this.normalFactor(wall, time)];
      for (let k = 0; k < data.length; k++)
        if (b[k] !== 0) target[wall.nodes[k]] += (factor * normal(k) * data[k]) / b[k];
    }
  }
}

export class Diffusion extends Operator {
  private readonly midpoints: Sampled[];

  constructor({ diffusivity }: TransportProblem, mesh: Mesh, walls: readonly Wall[]) {
    super(new Stencil(mesh, 1), walls, dependsOn(diffusivity, 't') || walls.some(({ varies }) => varies));
    this.midpoints = mesh.axes.map((axis) => {
      const middles = axis.x.slice(0, axis.intervals).map((x) => x + axis.spacing / 2);
      return sampled(
        diffusivity,
        mesh.axes.map((other) => (other === axis ? middles : other.x)),
        'the diffusivity',
      );
    });
  }

  /** Σ 4·max D/h² over the axes: the decay rate of the shortest wave. */
  fastestRate(time: number): number {
    return this.stencil.mesh.axes.reduce(
      (sum, { spacing }, axis) => sum + (4 * maxAbs(this.midpoints[axis](time))) / spacing ** 2,
      0,
    );
  }

  leastDiffusivity(axis: number, time: number): number {
    return least(this.midpoints[axis](time));
  }

  protected setInterior(time: number): void {
    const smallest = Math.min(
      ...[...this.midpoints, ...this.walls.map((wall) => wall.diffusivity)].map((D) => least(D(time))),
    );
    if (smallest < 0) refuse(`the diffusivity is negative (${brief(smallest)}) at t = ${brief(time)}`);
    const { axes, size } = this.stencil.mesh;
    axes.forEach(({ count, intervals, stride, spacing, weight }, axis) => {
      const D = this.midpoints[axis](time);
      const [behind, ahead] = [-1, 1].map((offset) => this.stencil.weights(axis, offset));
      for (let start = 0, face = 0; start < size; start += count * stride) {
        for (let left = 0; left < intervals; left++) {
          const right = (left + 1) % count;
          for (let across = 0; across < stride; across++, face++) {
            ahead[start + left * stride + across] = D[face] / (spacing * weight[left]);
            behind[start + right * stride + across] = D[face] / (spacing * weight[right]);
          }
        }
      }
    });
  }

  protected normalFactor(wall: Wall, time: number): (k: number) => number {
    const [D, { spacing }] = [wall.diffusivity(time), this.stencil.mesh.axes[wall.axis]];
    return (k) => (2 * D[k]) / spacing;
  }
}

export class Advection extends Operator {
  private readonly velocity: Sampled[];

  /** Undefined where nothing flows. */
  static of(
    problem: TransportProblem,
    mesh: Mesh,
    walls: readonly Wall[],
    upwind: number,
  ): Advection | undefined {
    return axesOf(problem).every(({ velocity }) => isZero(velocity))
      ? undefined
      : new Advection(problem, mesh, walls, upwind);
  }

  private constructor(
    problem: TransportProblem,
    mesh: Mesh,
    walls: readonly Wall[],
    private readonly upwind: number,
  ) {
    const components = axesOf(problem).map(({ velocity }) => velocity);
    const unsteady = [...components, problem.diffusivity].some((each) => dependsOn(each, 't'));
    super(new Stencil(mesh, 2), walls, unsteady || walls.some(({ varies }) => varies));
    this.velocity = components.map((each) =>
      sampled(
        each,
        mesh.axes.map(({ x }) => x),
        'the velocity',
      ),
    );
  }

  initialFlows(diffusion: Diffusion): AxisFlow[] {
    return this.stencil.mesh.axes.map(({ name, spacing }, axis) => ({
      name,
      spacing,
      speed: maxAbs(this.velocity[axis](0)),
      diffusivity: diffusion.leastDiffusivity(axis, 0),
    }));
  }

  // Where the flow leaves and nothing diffuses, a side's condition has no hold, and would freeze its node: the
  // difference to the inner neighbour takes its place.
  protected setInterior(time: number): void {
    this.velocity.forEach((velocity, axis) => setAdvection(this.stencil, axis, velocity(time), this.upwind));
    for (const { axis, outward, nodes, diffusivity } of this.walls) {
      const [u, D, inward] = [
        this.velocity[axis](time),
        diffusivity(time),
        this.stencil.weights(axis, -outward),
      ];
      nodes.forEach((node, k) => {
        if (D[k] === 0) inward[node] = -Math.max(0, outward * u[node]) / this.stencil.mesh.axes[axis].spacing;
      });
    }
  }

  protected normalFactor({ axis, outward, nodes, diffusivity }: Wall, time: number): (k: number) => number {
    const [u, D] = [this.velocity[axis](time), diffusivity(time)];
    return (k) => (D[k] === 0 ? Math.min(0, outward * u[nodes[k]]) : outward * u[nodes[k]]);
  }
}
