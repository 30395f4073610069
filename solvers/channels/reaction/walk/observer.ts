import { concatenate, type Row, type Table } from '../../../contract/index.js';
import { Distribution, optimumRow, requireReactions } from '../distribution.js';
import type { Mixture } from './mixture.js';

/** Reads the rows of the tables off a mixture, as it is now. */
export class Observer {
  /** S_L by site. Each is a traced streamline, so none is found twice. */
  private readonly stretches = new Map<number, number>();

  constructor(private readonly mixture: Mixture) {}

  totals(): Row {
    const { a, c, particleMass } = this.mixture;
    const meanOf = (value: (x: number) => number): number =>
      [a, c].reduce((total, cloud) => cloud.positions().reduce((sum, x) => sum + value(x), total), 0) /
      (a.count + c.count);
    const mean = meanOf((x) => x);
    return { product: c.count * particleMass, mean, variance: meanOf((x) => (x - mean) ** 2) };
  }

  front({ x }: Row): Row {
    const { c, particleMass } = this.mixture;
    return { product: particleMass * c.positions().reduce((count, at) => count + (at <= x ? 1 : 0), 0) };
  }

  reacted({ x, y }: Row): Row {
    return { product: this.mixture.particleMass * this.sitesWithin(-Infinity, x, y).length };
  }

  segment({ t, x, width, y }: Row): Row {
    const distances = this.sitesWithin(x - width, x).map((site) => Math.abs(this.mixture.sites.y[site]));
    requireReactions(distances.length, t, x - width, x);
    return {
      share: this.sitesWithin(x - width, x, y).length / distances.length,
      medianY: new Distribution(distances).median(),
    };
  }

  optimum({ t, x }: Row): Row {
    const { channel, sites } = this.mixture;
    const reached = this.sitesWithin(0, x).filter((site) => this.stretch(site) > 0);
    requireReactions(reached.length, t, 0, x);
    return optimumRow({
      strain: new Distribution(reached.map((site) => channel.strain(sites.x[site], sites.y[site]))),
      logStretch: new Distribution(reached.map((site) => Math.log10(this.stretch(site)))),
    });
  }

  sites(time: number): Table {
    const { x, y, count } = this.mixture.sites;
    return { t: new Float64Array(count).fill(time), x: x.slice(0, count), y: y.slice(0, count) };
  }

  /** The species are 0, 1 and 2 for A, B and C. */
  particles(time: number): Table {
    const { a, b, c, channel } = this.mixture;
    return concatenate(
      [a, b, c].map((cloud, species) => {
        const x = cloud.positions();
        const y = x.map((at, index) => channel.walls.locate(at).relative(cloud.y[index]));
        return { t: x.map(() => time), species: x.map(() => species), x, y };
      }),
    );
  }

  private sitesWithin(from: number, to: number, distance = Infinity): number[] {
    const { x, y, count } = this.mixture.sites;
    const found = [];
    for (let site = 0; site < count; site++)
      if (x[site] > from && x[site] <= to && Math.abs(y[site]) <= distance) found.push(site);
    return found;
  }

  private stretch(site: number): number {
    const { channel, sites } = this.mixture;
    if (!this.stretches.has(site)) this.stretches.set(site, channel.stretch(sites.x[site], sites.y[site]));
    return this.stretches.get(site)!;
  }
}
