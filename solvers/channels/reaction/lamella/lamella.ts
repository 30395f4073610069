// One streamline of the upscaled model (Yoon, Dentz and Kang, section 4). Shear α speeds up diffusion across the
// front, which lies at x = ut. With the warped time τ = D(t + α²t³/3) and the distance d from the front:
//   c_C = ½[erfc(d/2√τ) − erfc((d + w)/2√τ)]
import erfc from '@stdlib/math-base-special-erfc';

/** ∫erfc from z to ∞ */
const integratedErfc = (z: number): number => Math.exp(-z * z) / Math.sqrt(Math.PI) - z * erfc(z);

export class Lamella {
  constructor(
    readonly velocity: number,
    readonly shear: number,
    private readonly diffusivity: number,
    private readonly stripWidth: number,
  ) {}

  /** M, the product made by then. */
  made(time: number): number {
    return 2 * this.beyond(0, time);
  }

  /** The time until which it reacts at or before x, at most `time`. */
  timeWithin(x: number, time: number): number {
    return Math.max(0, Math.min(time, x / this.velocity));
  }

  /** The product that now lies left of x. */
  leftOf(x: number, time: number): number {
    const ahead = x - this.velocity * time;
    return ahead < 0 ? this.beyond(-ahead, time) : this.made(time) - this.beyond(ahead, time);
  }

  /** m = dM/dx, the product made per area at x > 0 (4.7). */
  reactivity(x: number): number {
    const { velocity, shear, diffusivity, stripWidth } = this;
    if (x < 0 || velocity === 0) return 0;
    const time = x / velocity;
    const warped = this.warped(time);
    const supply = -Math.expm1(-(stripWidth ** 2) / (4 * warped));
    return (diffusivity * (1 + (shear * time) ** 2) * supply) / (velocity * Math.sqrt(Math.PI * warped));
  }

  /** Where the strips begin to run out. */
  depletionX(): number {
    const { velocity, shear, diffusivity, stripWidth } = this;
    return shear === 0 ? 0 : velocity * Math.cbrt(stripWidth ** 2 / (2 * diffusivity * shear ** 2));
  }

  private warped(time: number): number {
    return this.diffusivity * time * (1 + (this.shear * time) ** 2 / 3);
  }

  /** The product on one side that lies farther than `distance` from the front. */
  private beyond(distance: number, time: number): number {
    if (time === 0) return 0;
    const width = 2 * Math.sqrt(this.warped(time));
    return (
      (width / 2) * (integratedErfc(distance / width) - integratedErfc((distance + this.stripWidth) / width))
    );
  }
}
