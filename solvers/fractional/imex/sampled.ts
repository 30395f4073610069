import { refuse, type Expression } from '../../contract/index.js';
import { GridExpression, type GridPoints } from '../../numerics/grid-expression.js';

/** An expression's values on a grid at a time. The array is reused. Data that are not finite are refused by name. */
export function sampled(
  expression: Expression,
  points: GridPoints,
  what: string,
): (time: number) => Float64Array {
  const formula = new GridExpression(expression, points);
  let checked: number | undefined;
  return (time) => {
    const values = formula.at(time);
    if (checked === undefined || (formula.varies && checked !== time))
      for (let index = 0; index < values.length; index++)
        if (!Number.isFinite(values[index])) refuse(`${what} is not finite at t = ${time}`);
    checked = time;
    return values;
  };
}
