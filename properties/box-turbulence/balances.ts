import { largestMagnitude } from '../measures.js';
import { defineProperty } from '../property.js';
import { boxOf, flows, writtenVelocity } from './flows.js';

const trials = 3;
const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value);

export const solenoidal = defineProperty({
  name: 'solenoidal',
  statement: 'The velocity has no divergence',
  tolerance: 1e-11,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const problem = { ...boxOf(drawn, { flow: { t: [0, drawn.end] } }), scalar: undefined };
    const { flow } = await solve(problem, { seed: drawn.seed });
    return { deviation: largestMagnitude(flow.divergence), what: 'max |∇·u|' };
  },
});

export const constantMeans = defineProperty({
  name: 'constant-means',
  statement: 'The mean velocity and the mean of the scalar are constant',
  tolerance: 1e-12,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const t = [0, drawn.end];
    const y = Array.from({ length: 32 }, (_, index) => (index * Math.PI) / 16);
    const ask = { moments: { t }, spectrum: { t, k: [0] }, profile: { t: [drawn.end], y } };
    const { moments, spectrum, profile } = await solve({
      ...boxOf(drawn, ask),
      velocity: writtenVelocity(drawn.phase),
    });
    const changes = [
      moments.mean[1] - moments.mean[0],
      spectrum.energy[1] - spectrum.energy[0],
      total(profile.u) / y.length - 0.3,
    ];
    return { deviation: largestMagnitude(changes), what: 'the change of ⟨c⟩, ½|⟨u⟩|² or ⟨u_x⟩' };
  },
});

export const budgets = defineProperty({
  name: 'budgets',
  statement:
    'The energy changes by what is injected less what is dissipated, and the variance by twice its dissipation',
  tolerance: 1e-4,
  trials: 6,
  inputs: () => flows,
  async measure(drawn, solve) {
    const t = [0, drawn.end];
    const { flow, moments } = await solve(boxOf(drawn, { flow: { t }, moments: { t } }), {
      seed: drawn.seed,
    });
    const gaps = [
      (flow.energy[1] - flow.injected[1] + flow.dissipated[1]) / flow.energy[0] - 1,
      (moments.variance[1] + 2 * moments.dissipated[1]) / moments.variance[0] - 1,
    ];
    return { deviation: largestMagnitude(gaps), what: 'the gap in either budget, over its initial value' };
  },
});

export const parseval = defineProperty({
  name: 'parseval',
  statement: 'The spectra sum to the energy and the variance',
  tolerance: 1e-12,
  trials,
  inputs: () => flows,
  async measure(drawn, solve) {
    const t = [drawn.end];
    const ask = {
      flow: { t },
      moments: { t },
      spectrum: { t, k: Array.from({ length: 64 }, (_, shell) => shell) },
    };
    const { flow, moments, spectrum } = await solve(boxOf(drawn, ask), { seed: drawn.seed });
    const gaps = [
      total(spectrum.energy) / flow.energy[0] - 1,
      total(spectrum.variance) / moments.variance[0] - 1,
    ];
    return { deviation: largestMagnitude(gaps), what: 'the relative gap in either sum' };
  },
});
