import { compile, type Expression } from '../../../solvers/contract/index.js';
import { assume } from '../limit.js';
import { startsAs } from './conditions.js';

const SAMPLES = 512;

/** level + amplitude·sin(wavenumber·x + phase) */
export interface Sinusoid {
  level: number;
  amplitude: number;
  wavenumber: number;
  phase: number;
}

/** Reads the one Fourier mode of a periodic initial state. */
export function sinusoidOf(initial: Expression, [low, high]: readonly [number, number]): Sinusoid {
  const formula = compile(initial);
  const points = Array.from({ length: SAMPLES }, (_, i) => low + ((high - low) * i) / SAMPLES);
  const values = points.map((x) => formula(x, 0, 0, 0));
  const meanWith = (weight: (x: number) => number): number =>
    values.reduce((sum, value, i) => sum + value * weight(points[i]), 0) / SAMPLES;
  const level = meanWith(() => 1);
  const modes = Array.from({ length: SAMPLES / 2 - 1 }, (_, index) => {
    const wavenumber = (2 * Math.PI * (index + 1)) / (high - low);
    const [sine, cosine] = [Math.sin, Math.cos].map((wave) => 2 * meanWith((x) => wave(wavenumber * x)));
    return { wavenumber, amplitude: Math.hypot(sine, cosine), phase: Math.atan2(cosine, sine) };
  });
  const { amplitude, wavenumber, phase } = modes.reduce((best, mode) =>
    mode.amplitude > best.amplitude ? mode : best,
  );
  const shape = (x: number): number => level + amplitude * Math.sin(wavenumber * x + phase);
  assume(
    startsAs(initial, shape, [{ low, high }], 1e-11 * (amplitude + Math.abs(level))),
    `an initial state U + A·sin(kx + φ), with a whole number of waves in the domain and fewer than ${SAMPLES / 2}`,
  );
  return { level, amplitude, wavenumber, phase };
}
