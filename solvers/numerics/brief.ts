/** A number rounded for a message. */
export const brief = (value: number, digits = 3): number => Number(value.toPrecision(digits));
