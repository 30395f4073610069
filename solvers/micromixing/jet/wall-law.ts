// Standard wall functions (Launder and Spalding 1974), with the friction velocity taken from k.
import { C_MU, type Section } from '../section.js';

export const KARMAN = 0.41;
/** The y⁺ at which the linear law meets the logarithmic one. */
export const SUBLAYER = 11.53;

export interface Wall {
  /** The cell beside it, and how far away that cell's centre is. */
  cell: number;
  distance: number;
  perimeter: number;
}

export function wallAt({ faces, centres, perimeters }: Section, side: 'inner' | 'outer'): Wall {
  const [cell, face] = side === 'inner' ? [0, 0] : [centres.length - 1, centres.length];
  return { cell, distance: Math.abs(faces[face] - centres[cell]), perimeter: perimeters[face] };
}

export const frictionVelocity = (k: number): number => C_MU ** 0.25 * Math.sqrt(k);

/** u⁺ at y⁺. */
export const wallLaw = (yPlus: number): number =>
  yPlus <= SUBLAYER ? yPlus : Math.log(9.8 * yPlus) / KARMAN;

/** The wall's shear stress over the velocity of its cell. */
export function wallDrag({ distance }: Wall, k: number, viscosity: number): number {
  const friction = frictionVelocity(k);
  return friction / wallLaw((friction * distance) / viscosity);
}
