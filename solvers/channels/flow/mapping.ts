// η = 2(Y − h)/b straightens the channel:
//   η_Y = 2/b      η_x = −(2h′ + ηb′)/b      η_xx = −(2h″ + ηb″ + 2η_x b′)/b
import { cubicBend, cubicSlope } from './spline.js';
import type { Walls } from './walls.js';

/** The derivatives of η at one point. */
export class Mapping {
  etaY = NaN;
  etaX = NaN;
  etaXX = NaN;
  /** b′/b */
  widening = NaN;

  /** At η, where the walls' cursor stands. */
  update(walls: Walls, eta: number): this {
    const { centrePowers, aperturePowers, element, fraction, spacing } = walls;
    const bend =
      2 * cubicBend(centrePowers, 4 * element, fraction) +
      eta * cubicBend(aperturePowers, 4 * element, fraction);
    const inverse = 1 / walls.aperture();
    this.widening = (cubicSlope(aperturePowers, 4 * element, fraction) * inverse) / spacing;
    this.etaY = 2 * inverse;
    this.etaX = -this.etaY * walls.slope(eta / 2);
    this.etaXX = (-bend * inverse) / (spacing * spacing) - 2 * this.etaX * this.widening;
    return this;
  }
}
