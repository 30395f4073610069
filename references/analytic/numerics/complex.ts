export type Complex = readonly [re: number, im: number];

export const product = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const quotient = ([a, b]: Complex, [c, d]: Complex): Complex => {
  const size = Math.hypot(c, d);
  return product([a / size, b / size], [c / size, -d / size]);
};
export const exp = (re: number, im: number): Complex => [
  Math.exp(re) * Math.cos(im),
  Math.exp(re) * Math.sin(im),
];
