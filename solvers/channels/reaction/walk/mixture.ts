// A + B → C among particles of one mass m (Yoon, Dentz and Kang, section 2.2). A B with n particles of A within
// R = √(radiusFactor·DΔt) reacts with probability 1 − exp(−pn), where p = kΔt·m/(πR²), or 1 for an infinite rate.
import { requireMemory } from '../../../contract/index.js';
import { diffusivityOf, type ReactionProblem } from '../../../contract/kinds/channel-reaction.js';
import { RandomStream } from '../../../numerics/random.js';
import { CellList } from './cell-list.js';
import type { Channel } from './channel.js';
import { Cloud } from './cloud.js';
import { fillStrip, stripArea } from './strip.js';

export interface MixtureSettings {
  particles: number;
  seed: number;
  radiusFactor: number;
  contact: 'paper' | 'certain';
}

const BYTES_PER_PARTICLE = 64;

export class Mixture {
  readonly particleMass: number;
  readonly a: Cloud;
  readonly b: Cloud;
  readonly c: Cloud;
  /** Where each C was made, in the order of making. Its y is the relative position. */
  readonly sites: Cloud;
  private readonly random: RandomStream;
  private readonly cells: CellList;

  constructor(
    private readonly problem: ReactionProblem,
    readonly channel: Channel,
    private readonly settings: MixtureSettings,
  ) {
    const { walls } = channel;
    const { stripWidth } = problem;
    const countA = settings.particles;
    this.particleMass = stripArea(walls, -stripWidth, 0) / countA;
    const countB = Math.round(stripArea(walls, 0, stripWidth) / this.particleMass);
    requireMemory(BYTES_PER_PARTICLE * (countA + countB), `${countA + countB} particles`);
    this.random = new RandomStream(settings.seed);
    this.a = fillStrip(walls, -stripWidth, 0, countA, this.random);
    this.b = fillStrip(walls, 0, stripWidth, countB, this.random);
    this.c = new Cloud(Math.min(countA, countB));
    this.sites = new Cloud(Math.min(countA, countB));
    this.cells = new CellList(this.a, walls.widest);
  }

  advance(step: number): void {
    const variance = diffusivityOf(this.problem) * step;
    for (const cloud of [this.a, this.b, this.c])
      this.channel.move(cloud, step, Math.sqrt(2 * variance), this.random);
    const radius = Math.sqrt(this.settings.radiusFactor * variance);
    const chance = this.pairChance(step, radius);
    if (chance > 0) this.react(radius, chance);
  }

  private pairChance(step: number, radius: number): number {
    const { rate } = this.problem;
    if (rate === 'infinite') return this.settings.contact === 'certain' ? Infinity : 1;
    return (rate * step * this.particleMass) / (Math.PI * radius * radius);
  }

  private react(radius: number, chance: number): void {
    const { a, b, cells, random } = this;
    // Only where the two clouds overlap can anything react.
    const low = b.extent()[0] - radius;
    const high = a.extent()[1] + radius;
    if (low > high) return;
    cells.rebuild(radius, low, high);
    const before = this.c.count;
    for (let index = 0; index < b.count; index++) {
      if (b.x[index] > high) continue;
      const partners = cells.countNear(b.x[index], b.y[index]);
      if (partners > 0 && random.uniform() > Math.exp(-chance * partners)) this.join(cells.nearest, index);
    }
    if (this.c.count === before) return;
    a.dropRemoved();
    b.dropRemoved();
  }

  private join(indexA: number, indexB: number): void {
    const { a, b } = this;
    const { walls } = this.channel;
    let x = (a.x[indexA] + b.x[indexB]) / 2;
    let y = (a.y[indexA] + b.y[indexB]) / 2;
    if (Math.abs(walls.locate(x).relative(y)) > 0.5) {
      x = b.x[indexB];
      y = b.y[indexB];
    }
    this.c.add(x, y);
    this.sites.add(x, walls.locate(x).relative(y));
    a.remove(indexA);
    b.remove(indexB);
  }
}
