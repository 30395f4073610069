// The midpoint rule over equal strips of 0 ≤ y ≤ ½, each with one lamella; the other half is their mirror image.
import { requireMemory, type Row } from '../../../contract/index.js';
import { Distribution, optimumRow, requireReactions } from '../distribution.js';
import type { FlatProfile } from '../flat-profile.js';
import type { Lamella } from './lamella.js';

export class Strips {
  private readonly centres: number[];
  private readonly lamellae: Lamella[];

  constructor(
    private readonly count: number,
    private readonly profile: FlatProfile,
    lamellaAt: (y: number) => Lamella,
  ) {
    requireMemory(200 * count, `${count} strips`);
    this.centres = Array.from({ length: count }, (_, strip) => (strip + 0.5) / (2 * count));
    this.lamellae = this.centres.map(lamellaAt);
  }

  /** ∫ over |y′| ≤ y */
  integral(of: (lamella: Lamella, strip: number) => number, y = 0.5): number {
    const covered = 2 * y * this.count;
    let sum = 0;
    for (let strip = 0; strip < covered; strip++)
      sum += Math.min(1, covered - strip) * of(this.lamellae[strip], strip);
    return sum / this.count;
  }

  segment({ t, x, width, y }: Row): Row {
    const made = this.lamellae.map(
      (lamella) => lamella.made(lamella.timeWithin(x, t)) - lamella.made(lamella.timeWithin(x - width, t)),
    );
    const total = this.integral((_, strip) => made[strip]);
    requireReactions(total, t, x - width, x);
    let [strip, missing] = [0, (total * this.count) / 2];
    while (made[strip] < missing) missing -= made[strip++];
    return {
      share: this.integral((_, index) => made[index], y) / total,
      medianY: (strip + missing / made[strip]) / (2 * this.count),
    };
  }

  /** Each streamline's time is cut into as many bins as there are strips. */
  optimum({ t, x }: Row): Row {
    const { count, profile, centres, lamellae } = this;
    requireReactions(Math.min(t, x), t, 0, x);
    requireMemory(64 * count ** 2, `the optimum over ${count} strips`);
    const [logStretch, made] = [0, 1].map(() => new Float64Array(count ** 2));
    const totals = lamellae.map((lamella, strip) => {
      const bin = lamella.timeWithin(x, t) / count;
      let total = 0;
      for (let index = 0; index < count; index++) {
        logStretch[strip * count + index] = Math.log10(profile.stretch(centres[strip], (index + 0.5) * bin));
        total += made[strip * count + index] = lamella.made((index + 1) * bin) - total;
      }
      return total;
    });
    const strains = lamellae.map(({ shear }) => shear / 2);
    return optimumRow({
      strain: new Distribution(strains, totals),
      logStretch: new Distribution(logStretch, made),
    });
  }
}
