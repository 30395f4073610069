/** Writes dc/dt into `rate`. */
export type Rate = (c: Float64Array, rate: Float64Array) => void;

/** The classical fourth-order Runge–Kutta step for an autonomous system, in place. */
export function rungeKutta(size: number, rateOf: Rate): (c: Float64Array, step: number) => void {
  const [stage, rate, sum] = [0, 1, 2].map(() => new Float64Array(size));
  function takeStage(c: Float64Array, at: Float64Array, weight: number, reach: number): void {
    rateOf(at, rate);
    for (let i = 0; i < size; i++) {
      sum[i] += weight * rate[i];
      stage[i] = c[i] + reach * rate[i];
    }
  }
  return (c, step) => {
    sum.fill(0);
    takeStage(c, c, 1, step / 2);
    takeStage(c, stage, 2, step / 2);
    takeStage(c, stage, 2, step);
    rateOf(stage, rate);
    for (let i = 0; i < size; i++) c[i] += (step / 6) * (sum[i] + rate[i]);
  };
}
