import type { RandomStream } from '../../numerics/random.js';
import type { Exchange, Fields, Section } from '../section.js';
import type { Ensemble } from './ensemble.js';
import type { PdfSettings } from './settings.js';

/** The flow between two stations, crossed in equal substeps. Arrays have a value for each cell. */
export interface Slab {
  fields: Fields;
  /** Γ = ν_t/σ_T. */
  diffusivity: Float64Array;
  exchange: Exchange;
  entering: Float64Array;
  leaving: Float64Array;
  length: number;
  substeps: number;
}

export interface Substep {
  slab: Slab;
  /** The cells' flows at its start and at its end. */
  before: Float64Array;
  after: Float64Array;
  /** How long the fluid of each cell takes over it. */
  durations: Float64Array;
}

/** How particles cross the flow: all that the three PDF solvers differ in. */
export interface Transport {
  /** Rough seconds for each particle and substep. */
  cost: number;
  /** A time scale of its own that substeps must resolve, for each cell. */
  memory?(fields: Fields, settings: PdfSettings): Float64Array;
  /** Gives the ensemble whatever else it must carry, and returns the function that moves it. */
  start(
    ensemble: Ensemble,
    section: Section,
    random: RandomStream,
    settings: PdfSettings,
  ): (step: Substep) => void;
}
