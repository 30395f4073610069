import erfc from '@stdlib/math-base-special-erfc';

export const normalBelow = (z: number): number => 0.5 * erfc(-z * Math.SQRT1_2);

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
