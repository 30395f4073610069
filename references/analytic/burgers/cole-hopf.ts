import burgers from '../../../solvers/contract/kinds/burgers.js';
import { fieldTruth } from '../field-truth.js';
import { assume, defineLimit } from '../limit.js';
import { sinusoidOf } from '../transport/sinusoid.js';

/** Weights below exp(−40) of the largest are dropped. */
const CUTOFF = 40;

export default defineLimit({
  name: 'cole-hopf',
  title: "A sine wave under Burgers' equation",
  formula:
    'For c₀ = U + A·sin x, with y = x − aUt and w_k = I_k(aA/2ν)·exp(−νk²t): c = U + (4ν/a)·Σ k·w_k·sin ky/(w₀ + 2Σ w_k·cos ky). ' +
    'Other wavelengths and phases follow by scaling.',
  citation: 'Hopf (1950), Comm. Pure Appl. Math. 3, 201; Cole (1951), Quart. Appl. Math. 9, 225',
  kinds: [burgers],
  parameters: {},

  truth({ domain, advection, diffusivity, initial, releases }) {
    assume(releases.length === 0, 'no releases');
    const { level, amplitude, wavenumber, phase } = sinusoidOf(initial, domain.x);
    const reynolds = (advection * amplitude) / (2 * diffusivity * wavenumber);
    assume(Math.abs(reynolds) <= 1e4, 'a Reynolds number |aA/2νk| of at most 10,000');

    // The series cancels to exp(−aA/ν) in a front. It equals the mean of c₀ under the positive weight
    // exp(R·cos θ − (θ − ky)²/4νk²t), which the trapezoidal rule sums to round-off.
    return fieldTruth(domain, (x, _y, _z, t) => {
      const angle = wavenumber * (x - advection * level * t) + phase;
      if (t === 0) return level + amplitude * Math.sin(angle);
      const variance = 2 * diffusivity * wavenumber ** 2 * t;
      const step = 0.4 / Math.sqrt(1 / variance + Math.abs(reynolds) + 4);
      const reach = Math.ceil(Math.sqrt(2 * variance * (CUTOFF + 2 * Math.abs(reynolds))) / step);
      const exponentAt = (i: number): number =>
        reynolds * Math.cos(angle + i * step) - (i * step) ** 2 / (2 * variance);
      let [largest, sum, total] = [-Infinity, 0, 0];
      for (let i = -reach; i <= reach; i++) largest = Math.max(largest, exponentAt(i));
      for (let i = -reach; i <= reach; i++) {
        const weight = Math.exp(exponentAt(i) - largest);
        sum += weight * Math.sin(angle + i * step);
        total += weight;
      }
      return level + (amplitude * sum) / total;
    });
  },
});
