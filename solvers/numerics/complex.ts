export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (size: number, angle: number): Complex =>
  complex(size * Math.cos(angle), size * Math.sin(angle));
export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
export const argument = ({ re, im }: Complex): number => Math.atan2(im, re);
export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scaled = (factor: number, { re, im }: Complex): Complex => complex(factor * re, factor * im);
export const times = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const exp = ({ re, im }: Complex): Complex => polar(Math.exp(re), im);

/** The principal value. */
export const power = (z: Complex, exponent: number): Complex =>
  polar(modulus(z) ** exponent, argument(z) * exponent);

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  return scaled(1 / size, times(a, complex(b.re / size, -b.im / size)));
}
