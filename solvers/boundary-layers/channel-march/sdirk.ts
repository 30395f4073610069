// The L-stable two-stage SDIRK method for m c′ = b − Kc. A step d, with α = 1 − 1/√2 and A = m + αdK:
//   A c₁ = m c + αd b,   A c₂ = m (c + (1 − α)/α (c₁ − c)) + αd b,   T += d [(1 − α) local(c₁) + α local(c₂)]
import { bandIndex, factorCholesky, solveCholesky, symmetricBand } from '../../numerics/banded-cholesky.js';
import type { SymmetricBand } from '../../numerics/banded-cholesky.js';
import { floorConductances } from '../section/conductance.js';
import type { Section } from '../section/section.js';

const ALPHA = 1 - Math.SQRT1_2;

export interface MarchState {
  /** The concentration, less 1 − `floorValue`. */
  values: Float64Array;
  /** What `values` is on the floor: 1 while it holds c, and 0 once it holds c − 1. */
  floorValue: number;
  /** T = ∫ local dx */
  transferred: number;
}

export interface Stepper {
  /** Factors A for steps of this length, unless it is factored already. */
  setStep(length: number): void;
  advance(state: MarchState): void;
}

/** Σ b(1 − c) */
export function floorFlux(floor: Float64Array, values: Float64Array, floorValue: number): number {
  return floor.reduce((sum, conductance, i) => sum + conductance * (floorValue - values[i]), 0);
}

export function sdirkStepper(section: Section, conductance: SymmetricBand): Stepper {
  const { masses } = section;
  const floor = floorConductances(section);
  const matrix = symmetricBand(conductance.size, conductance.halfBandwidth);
  const factor = { ...matrix, factored: true as const };
  const stage = new Float64Array(masses.length);
  let step = NaN;

  function solveStage(values: Float64Array, floorValue: number): number {
    for (let i = 0; i < floor.length; i++) values[i] += ALPHA * step * floor[i] * floorValue;
    solveCholesky(factor, values);
    return floorFlux(floor, values, floorValue);
  }

  return {
    setStep(length) {
      if (length === step) return;
      step = length;
      const [{ entries }, unscaled, scale] = [matrix, conductance.entries, ALPHA * length];
      for (let index = 0; index < entries.length; index++) entries[index] = scale * unscaled[index];
      for (let cell = 0; cell < masses.length; cell++) entries[bandIndex(matrix, cell, cell)] += masses[cell];
      factorCholesky(matrix);
    },

    advance(state) {
      const { values, floorValue } = state;
      for (let cell = 0; cell < masses.length; cell++) stage[cell] = masses[cell] * values[cell];
      const firstFlux = solveStage(stage, floorValue);
      for (let cell = 0; cell < masses.length; cell++)
        values[cell] = masses[cell] * (values[cell] + ((1 - ALPHA) / ALPHA) * (stage[cell] - values[cell]));
      state.transferred += step * ((1 - ALPHA) * firstFlux + ALPHA * solveStage(values, floorValue));
    },
  };
}
