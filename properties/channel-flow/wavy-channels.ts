import fc from 'fast-check';
import { decimal } from '../generators.js';

/** One wave in the centre line and one in the aperture. Slopes stay below 1, and the aperture above ½. */
export interface WavyChannel {
  length: number;
  bend: number;
  bulge: number;
  phase: number;
  reynolds: number;
}

export function wavyChannels(): fc.Arbitrary<WavyChannel> {
  return fc.record({
    length: decimal(3, 8, 1),
    bend: decimal(-0.2, 0.2),
    bulge: decimal(-0.5, 0.5),
    phase: decimal(0, 6.2, 1),
    reynolds: decimal(0, 100, 0),
  });
}

/** The problem's keys, with the walls moved upstream by `shift`. */
export function wallsOf(
  { length, bend, bulge, phase, reynolds }: WavyChannel,
  shift = 0,
): Record<string, unknown> {
  const angle = `2*pi*(x + ${shift})/${length}`;
  return {
    length,
    reynolds,
    centre: `(${bend})*sin(${angle} + ${phase})`,
    aperture: `1 + (${bulge})*cos(${angle})`,
  };
}
