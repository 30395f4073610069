import { compile } from '../../../solvers/contract/index.js';
import type { BoxAxis, Side } from '../../../solvers/contract/kinds/transport.js';
import { assume } from '../limit.js';
import { bisect } from '../numerics/bisect.js';

const FEWEST_STEPS = 31;
const MOST_STEPS = 16_000;
const PATH_TOLERANCE = 1e-11;

/** A point of a path: x, y, z and t. */
type Event = number[];

/** Where a path was at t = 0, or where it came in through a side. */
interface Origin {
  event: Event;
  side?: Side;
}

/** Follows paths back in time by Runge–Kutta steps. Positions on periodic axes are not wrapped. */
export class Paths {
  private readonly velocity;

  constructor(private readonly axes: BoxAxis[]) {
    this.velocity = axes.map((axis) => compile(axis.velocity));
  }

  private wrapped(event: Event): Event {
    return event.map((value, k) => {
      if (this.axes[k]?.sides !== 'periodic') return value;
      const { low, high } = this.axes[k];
      return value - (high - low) * Math.floor((value - low) / (high - low));
    });
  }

  /** The side that the event lies beyond, by more than rounding. */
  private sideCrossed(event: Event): Side | undefined {
    for (const [k, { low, high, sides }] of this.axes.entries()) {
      const slack = 1e-14 * (high - low);
      if (sides !== 'periodic' && (event[k] < low - slack || event[k] > high + slack))
        return sides[event[k] < low ? 0 : 1];
    }
    return undefined;
  }

  /** Steps are halved until the origin stays put. */
  origin(event: Event): Origin {
    const scales = [0, 1, 2]
      .map((k) => (this.axes[k] ? this.axes[k].high - this.axes[k].low : 1))
      .concat(event[3]);
    let coarse = this.trace(event, FEWEST_STEPS);
    // Counts with no common factor, or a jump in the velocity could give two of them the same error.
    for (let steps = 2 * FEWEST_STEPS + 1; ; steps = 2 * steps + 1) {
      const fine = this.trace(event, steps);
      if (fine.event.every((value, k) => Math.abs(value - coarse.event[k]) <= PATH_TOLERANCE * scales[k]))
        return { ...fine, event: this.wrapped(fine.event) };
      assume(steps < MOST_STEPS, 'a velocity smooth enough that its paths can be followed to 1e-11');
      coarse = fine;
    }
  }

  private trace(end: Event, steps: number): Origin {
    const span = end[3] / steps;
    let event = end;
    for (let step = 0; step < steps; step++) {
      const from = event;
      event = this.stepBack(from, span);
      const side = this.sideCrossed(event);
      if (!side) continue;
      const inside = bisect((part) => !this.sideCrossed(this.stepBack(from, part)), 0, span);
      return { event: this.stepBack(from, inside), side };
    }
    return { event: event.with(3, 0) };
  }

  private stepBack(event: Event, span: number): Event {
    const rateAt = (at: Event): Event => {
      const point = this.wrapped(at);
      return [0, 1, 2].map((k) => this.velocity[k]?.(...point) ?? 0).concat(1);
    };
    const back = (rate: Event, by: number): Event => event.map((value, k) => value - by * rate[k]);
    const first = rateAt(event);
    const second = rateAt(back(first, span / 2));
    const third = rateAt(back(second, span / 2));
    const fourth = rateAt(back(third, span));
    return back(
      first.map((rate, k) => rate + 2 * second[k] + 2 * third[k] + fourth[k]),
      span / 6,
    );
  }
}
