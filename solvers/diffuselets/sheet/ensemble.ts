// The tables that need only the distributions of ρ and τ over the initial area S (Meunier and Villermaux, section 2):
//   ∫c² = √(π/2)·S·s0⟨C⟩        volume above c = 2S·s0⟨√(τ ln(C/c))⟩        its density = S·s0⟨√τ/(c√ln(C/c))⟩
import { tabulate, type Row } from '../../contract/index.js';
import type { Views } from '../../numerics/recorder.js';

/** Is told of a value, how far it lies below a limit (without cancellation), and its share of the area. */
export type Visitor = (value: number, gap: number, weight: number) => void;

export interface Ensemble {
  logMoments(): { logMean: number; logVariance: number };
  /** ⟨C⟩, and the largest C if there is one. */
  peaks(): { mean: number; max?: number };
  /** The share of the area with ln ρ ≤ `logRho`. */
  shareBelow(logRho: number): number;
  /** Visits the Ranz times below `limit`. */
  ranzTimesBelow(limit: number, visit: Visitor): void;
}

/** κ, the rate of the Ranz time at rest. */
export function ranzRate({ diffusivity, thickness }: { diffusivity: number; thickness: number }): number {
  return (4 * diffusivity) / thickness ** 2;
}

/** `volume` is S·s0. */
export function levelSet(ensemble: Ensemble, volume: number, c: number): Row {
  let above = 0;
  let density = 0;
  ensemble.ranzTimesBelow(1 / (c * c), (tau, gap, weight) => {
    const logRatio = gap < tau ? 0.5 * Math.log1p(gap / tau) : -Math.log(c * Math.sqrt(tau));
    if (!(logRatio > 0)) return;
    const halfWidth = Math.sqrt(tau * logRatio);
    above += weight * halfWidth;
    density += (weight * halfWidth) / logRatio;
  });
  return { above: 2 * volume * above, density: (volume * density) / c };
}

export function ensembleViews(ensemble: Ensemble, volume: number): Views {
  function statistics(): Row {
    const { mean, ...largest } = ensemble.peaks();
    return { ...ensemble.logMoments(), square: Math.sqrt(Math.PI / 2) * volume * mean, ...largest };
  }
  return {
    statistics: (sample) => tabulate(sample, statistics),
    pdf: (sample) => tabulate(sample, ({ c }) => levelSet(ensemble, volume, c)),
    stretching: (sample) => tabulate(sample, ({ logRho }) => ({ below: ensemble.shareBelow(logRho) })),
  };
}
