// The beta distribution F = I(ξ; a, b) as a function of z = logit ξ, with probabilities as logarithms. Shapes fall to
// 1e-9 in a nearly segregated fluid, where most quantiles underflow in ξ itself; library routines work in ξ.
// The continued fraction is Abramowitz and Stegun's 26.5.8.
import gammaln from '@stdlib/math-base-special-gammaln';

export const logit = (xi: number): number => Math.log(xi / (1 - xi));
export const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

/** I(x; a, b) over x^a (1−x)^b/(a·B), for x below about the mean. */
function continuedFraction(a: number, b: number, x: number): number {
  let numeratorBefore = 1;
  let denominatorBefore = 1;
  let numerator = 1;
  let denominator = 1 - ((a + b) * x) / (a + 1);
  for (let m = 1; ; m++) {
    const middle = a + 2 * m;
    const even = (m * (b - m) * x) / ((middle - 1) * middle);
    const odd = (-(a + m) * (a + b + m) * x) / (middle * (middle + 1));
    const halfNumerator = numerator + even * numeratorBefore;
    const halfDenominator = denominator + even * denominatorBefore;
    const scale = 1 / (halfDenominator + odd * denominator);
    const next = (halfNumerator + odd * numerator) * scale;
    if (!(Math.abs(next - numerator) > 1e-14 * next) && m > 1) return next;
    numeratorBefore = halfNumerator * scale;
    denominatorBefore = halfDenominator * scale;
    numerator = next;
    denominator = 1;
  }
}

export class BetaLaw {
  /** The law of 1 − ξ, whose lower tail is this one's upper tail. */
  readonly mirror: BetaLaw;
  readonly a: number;
  readonly b: number;
  /** Left by `logBelow`: ξ, and the logarithm of dF/dz = ξ^a (1−ξ)^b/B. */
  xi = 0.5;
  logSlope = 0.5;
  private readonly logBeta: number;
  /** ln(aB), so that ln F → az − ln(aB) as ξ → 0. */
  private readonly logTailScale: number;

  constructor(a: number, b: number, mirror?: BetaLaw) {
    this.a = a;
    this.b = b;
    this.logBeta = mirror?.logBeta ?? gammaln(a) + gammaln(b) - gammaln(a + b);
    this.logTailScale = Math.log(a) + this.logBeta;
    this.mirror = mirror ?? new BetaLaw(b, a, this);
  }

  static withMoments(mean: number, variance: number): BetaLaw {
    const size = Math.max((mean * (1 - mean)) / variance - 1, 1e-9);
    return new BetaLaw(mean * size, (1 - mean) * size);
  }

  /** ln F. */
  logBelow(z: number): number {
    const { a, b } = this;
    const odds = Math.exp(-Math.abs(z));
    const larger = 1 / (1 + odds);
    const xi = (this.xi = z < 0 ? odds * larger : larger);
    const logSlope = (this.logSlope = (z < 0 ? a * z : -b * z) - (a + b) * Math.log1p(odds) - this.logBeta);
    if (xi * (a + b + 2) < a + 1) return logSlope + Math.log(continuedFraction(a, b, xi) / a);
    return Math.log1p((-Math.exp(logSlope) * continuedFraction(b, a, z < 0 ? larger : odds * larger)) / b);
  }

  /** F over dF/dz. Deep in the tail, the difference of their huge logarithms would keep few digits. */
  belowOverSlope(z: number): number {
    const { a, b } = this;
    const logBelow = this.logBelow(z);
    return this.xi * (a + b + 2) < a + 1
      ? continuedFraction(a, b, this.xi) / a
      : Math.exp(logBelow - this.logSlope);
  }

  /** The z with ln F = `logShare`, to about `tolerance` cubed. It is best conditioned for shares up to 1/2. */
  quantile(logShare: number, guess: number, tolerance: number): number {
    const { a, b } = this;
    // Each tail lies under its asymptote, which bounds z, and far out gives it.
    const low = (logShare + this.logTailScale) / a;
    const lowXi = low < -40 ? 0 : Math.exp(low);
    if ((lowXi * (1 + b)) ** 2 < tolerance ** 3) return low + (lowXi * (a + b)) / (a + 1);
    const high = -(Math.log(-Math.expm1(logShare)) + this.mirror.logTailScale) / b;
    if (high > 60) return high;

    // ln F is concave in z, so Newton's method converges from anywhere; Halley's takes over near the root.
    const sharpness = Math.sqrt(1 + (a * b) / (a + b));
    let z = Math.min(Math.max(guess, low), high);
    for (let iteration = 0; iteration < 200; iteration++) {
      const logBelow = this.logBelow(z);
      const slope = Math.exp(this.logSlope - logBelow);
      const newton = (logShare - logBelow) / slope;
      const bend = (newton * (a - (a + b) * this.xi - slope)) / 2;
      const next = Math.min(Math.max(z + (Math.abs(bend) < 0.5 ? newton / (1 + bend) : newton), low), high);
      if (!(Math.abs(next - z) * sharpness > tolerance)) return next;
      z = next;
    }
    throw new Error(`no quantile of the beta law (${a}, ${b}) was found for the share ${Math.exp(logShare)}`);
  }

  /** The same for a share anywhere in (0, 1). */
  quantileOf(share: number, guess: number, tolerance: number): number {
    return share <= 0.5
      ? this.quantile(Math.log(share), guess, tolerance)
      : -this.mirror.quantile(Math.log(1 - share), -guess, tolerance);
  }
}
