// Equal steps within each of [0, x₀], [x₀, 2x₀], [2x₀, 4x₀], …, so that one factorisation serves an octave.
import { refuse, type SolveContext } from '../../contract/index.js';
import { conductanceMatrix, floorConductances } from '../section/conductance.js';
import type { Station } from '../section/scalar-tables.js';
import type { Section } from '../section/section.js';
import { floorFlux, sdirkStepper, type MarchState } from './sdirk.js';

/** The march starts this many octaves early, to forget the jump at the inlet. */
const LEAD_OCTAVES = 8;

const firstOctaveEnd = (nearest: number): number => 2 ** (Math.floor(Math.log2(nearest)) - LEAD_OCTAVES);

export function octaveCount(distances: readonly number[]): number {
  if (distances.length === 0) return 0;
  return 1 + Math.ceil(Math.log2(distances[distances.length - 1]) - Math.log2(firstOctaveEnd(distances[0])));
}

/** The flux is a multiple of 1 − c, which round-off would swamp near saturation; so hold c − 1 from half way on. */
function keepDigits(state: MarchState, flowRate: number): void {
  if (state.floorValue === 0 || state.transferred < flowRate / 2) return;
  state.values = state.values.map((c) => c - 1);
  state.floorValue = 0;
}

/** The share of the flux that may be lost to round-off. */
const FLUX_PRECISION = 1e-6;

/** The flux is b(1 − c) in the lowest cells. If they are far thinner than the layer, 1 − c has no digits left. */
function requireDigits({ floorValue, transferred }: MarchState, x: number, { yCentres }: Section): void {
  if (floorValue === 0 || (Number.EPSILON * x) / yCentres[0] <= FLUX_PRECISION * transferred) return;
  refuse(
    `the lowest cells, ${(2 * yCentres[0]).toPrecision(2)} high, are so thin that round-off swamps the flux ` +
      `by x = ${x.toPrecision(2)}; lower stretch`,
  );
}

/** Yields the solution at each of the ascending, positive `distances`. */
export function* march(
  section: Section,
  distances: readonly number[],
  stepsPerOctave: number,
  context: SolveContext,
): Generator<Station> {
  if (distances.length === 0) return;
  if (distances[0] < 1e-290) refuse(`x = ${distances[0]} is too close to the inlet to march to`);
  const conductance = conductanceMatrix(section);
  const floor = floorConductances(section);
  const [regular, shortened] = [sdirkStepper(section, conductance), sdirkStepper(section, conductance)];
  const state: MarchState = {
    values: new Float64Array(section.masses.length),
    floorValue: 1,
    transferred: 0,
  };

  function reach(x: number, from: number): Station {
    const copy = { ...state, values: state.values.slice() };
    shortened.setStep(x - from);
    shortened.advance(copy);
    requireDigits(copy, x, section);
    const { values, floorValue, transferred } = copy;
    const c = values.map((value) => value + (1 - floorValue));
    return { x, c, local: floorFlux(floor, values, floorValue), mean: transferred / x };
  }

  const steps = octaveCount(distances) * stepsPerOctave;
  let [next, taken] = [0, 0];
  for (let start = 0, end = firstOctaveEnd(distances[0]); ; start = end, end *= 2) {
    const length = (end - start) / stepsPerOctave;
    regular.setStep(length);
    requireDigits(state, start, section);
    keepDigits(state, section.flowRate);
    for (let step = 0; step < stepsPerOctave; step++) {
      const to = step + 1 === stepsPerOctave ? end : start + (step + 1) * length;
      while (distances[next] <= to) yield reach(distances[next++], start + step * length);
      if (next === distances.length) return;
      regular.advance(state);
      context.progress(++taken / steps);
    }
  }
}
