import type { Arbitrary } from 'fast-check';
import type { Answer, Claim, Settings, Takes } from '../solvers/contract/index.js';

/** Solves with the solver on trial. `settings` go on top of the claim's. A refusal discards the trial. */
export type Solve = (
  problem: { kind: string; [key: string]: unknown },
  settings?: Settings,
) => Promise<Answer>;

/** What a generator may know of the solver on trial. */
export interface Subject {
  /** Declared by solvers of `transport` problems. */
  takes?: Takes;
  tables: readonly string[];
  /** Whether it has the setting `seed`. */
  isSeeded?: boolean;
}

/** One measured departure from an invariant. It holds when `deviation ≤ tolerance`, which NaN never is. */
export interface Departure {
  deviation: number;
  /** What was measured, as a phrase: "the relative change of mass by t = 0.4". */
  what: string;
}

/** An invariant. It applies to each solver of its kind that makes a claim of its name. */
export interface Property<Input = unknown> {
  name: string;
  statement: string;
  tolerance: number;
  /** Trials in the quick tier (12 by default); the full tier runs four times as many. */
  trials?: number;
  /** Plain JSON values, so that a counterexample can be shown and stored. */
  inputs(subject: Subject): Arbitrary<Input>;
  /** Non-finite answers fail before they get here. */
  measure(input: Input, solve: Solve, subject: Subject): Promise<Departure>;
}

export function toleranceOf(claim: Claim, property: Property): number {
  return claim.tolerance ?? Math.max(property.tolerance, claim.leastTolerance ?? 0);
}

export function defineProperty<Input>(property: Property<Input>): Property {
  return property;
}
