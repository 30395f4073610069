// Micromixing inside each cell: the variance falls to v·exp(−2rΔt) by a GIEM update, whose rates θ set the PDF's shape.
import type { RandomStream } from '../../numerics/random.js';
import { dot } from '../../numerics/vectors.js';
import { algebraicRate, cascadeOf, isSpectral } from '../cascade/time-scales.js';
import { GAUSSIAN_BELOW, giemUpdate } from '../giem/update.js';
import { squaredGradient, type Section } from '../section.js';
import { BetaRates } from './beta-rates.js';
import { correctRates } from './correction.js';
import type { Ensemble } from './ensemble.js';
import { advanceCascade, CASCADE_COLUMNS } from './particle-cascade.js';
import type { PdfProblem, PdfSettings } from './settings.js';
import type { Substep } from './transport.js';

const NEGLIGIBLE = 1e-12;

function varianceAbout(mean: number, values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += (values[index] - mean) * (values[index] - mean);
  return sum / values.length;
}

/** Gives the ensemble a cascade if the time scale needs one, and returns the function that mixes it. */
export function startMixing(
  ensemble: Ensemble,
  section: Section,
  { viscosity, schmidt }: PdfProblem,
  random: RandomStream,
  settings: PdfSettings,
): (step: Substep) => void {
  const { perCell } = ensemble;
  const spectral = isSpectral(settings);
  if (spectral) for (const name of CASCADE_COLUMNS) ensemble.add(name);
  const scalars = ['xi', 'a'].filter((name) => name in ensemble.columns);
  const theta = new Float64Array(perCell);
  const weights = new Float64Array(perCell).fill(1 / perCell);
  const betaRates = settings.mixing === 'bmc' ? new BetaRates(perCell, random) : undefined;

  function chooseRates(cell: number, mean: number, variance: number, loss: number): void {
    const xi = ensemble.inCell('xi', cell);
    if (betaRates && variance - loss >= GAUSSIAN_BELOW * mean * (1 - mean)) {
      betaRates.fill(theta, xi, mean, variance, variance - loss);
      if (settings.correct) correctRates(theta, xi, weights, loss);
    } else if (spectral && !betaRates) {
      // Pipino and Fox's modified LMSE: each particle mixes in proportion to its own dissipation.
      theta.set(ensemble.inCell('dissipation', cell));
      correctRates(theta, xi, weights, loss);
    } else theta.fill(1 - Math.sqrt(1 - loss / variance));
  }

  return ({ slab: { fields, diffusivity }, durations }) => {
    const means = durations.map((_, cell) => dot(ensemble.inCell('xi', cell), weights));
    const gradients = squaredGradient(section, means);
    durations.forEach((duration, cell) => {
      const variance = varianceAbout(means[cell], ensemble.inCell('xi', cell));
      const turbulence = { k: fields.k[cell], epsilon: fields.epsilon[cell], viscosity, schmidt };
      const production = diffusivity[cell] * gradients[cell];
      const state = { production, variance: Math.max(variance, NEGLIGIBLE), duration };
      const rate = spectral
        ? advanceCascade(ensemble, cell, cascadeOf(settings, turbulence), state)
        : algebraicRate(settings, turbulence);
      if (variance <= NEGLIGIBLE || rate * duration <= NEGLIGIBLE) return;
      const loss = -variance * Math.expm1(-2 * rate * duration);
      chooseRates(cell, means[cell], variance, loss);
      for (const name of scalars) giemUpdate(ensemble.inCell(name, cell), theta, weights);

      const lost = variance - varianceAbout(means[cell], ensemble.inCell('xi', cell));
      ensemble.dissipation.due += ensemble.weights[cell] * loss;
      ensemble.dissipation.missed += ensemble.weights[cell] * Math.abs(lost - loss);
    });
  };
}
