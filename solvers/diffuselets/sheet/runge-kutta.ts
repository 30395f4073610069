// The classical fourth-order Runge–Kutta step on one flat state.

export type Rate = (state: Float64Array, time: number, rate: Float64Array) => void;

/** The outer stages read the clock this share of a step inside it, so a flow may switch where two steps meet. */
const INSET = 1e-9;
const CLOCK = [INSET, 0.5, 0.5, 1 - INSET];
const REACH = [0.5, 0.5, 1];
const SHARE = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

export class RungeKutta {
  /** How many arrays of the state's size it holds. */
  static readonly COPIES = 3;
  private readonly slope: Float64Array;
  private readonly trial: Float64Array;
  private readonly start: Float64Array;

  constructor(private readonly state: Float64Array) {
    [this.slope, this.trial, this.start] = [0, 1, 2].map(() => new Float64Array(state.length));
  }

  step(rate: Rate, time: number, step: number): void {
    const { state, slope, trial, start } = this;
    start.set(state);
    for (let stage = 0; stage < 4; stage++) {
      rate(stage === 0 ? start : trial, time + CLOCK[stage] * step, slope);
      const share = SHARE[stage] * step;
      const reach = stage < 3 ? REACH[stage] * step : 0;
      for (let at = 0; at < state.length; at++) {
        state[at] += share * slope[at];
        trial[at] = start[at] + reach * slope[at];
      }
    }
  }
}
