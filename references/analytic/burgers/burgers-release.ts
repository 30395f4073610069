import erfc from '@stdlib/math-base-special-erfc';
import { askedValues, isZero } from '../../../solvers/contract/index.js';
import burgers from '../../../solvers/contract/kinds/burgers.js';
import { fieldTruth } from '../field-truth.js';
import { assume, defineLimit } from '../limit.js';

export default defineLimit({
  name: 'burgers-release',
  title: "A point release under Burgers' equation",
  formula:
    'c = √(ν/πt)·(q/a)·exp(−z²)/(1 + (q/2)·erfc z), with z = x/√(4νt) from the release and q = exp(aM/2ν) − 1; ' +
    'a Gaussian if a = 0. It holds for t > 0, until the hump reaches half way round the domain.',
  citation: 'The single hump of Whitham (1974), Linear and Nonlinear Waves, chapter 4',
  kinds: [burgers],
  parameters: {},
  accuracy: 1e-12,

  truth({ domain, advection, diffusivity, initial, releases, ask }) {
    assume(releases.length === 1 && isZero(initial), 'one release into an initial state of 0');
    const [{ x: position, mass }] = releases;
    const reynolds = (advection * mass) / (2 * diffusivity);
    assume(Math.abs(reynolds) <= 300, 'a Reynolds number |aM/2ν| of at most 300');
    const strength = advection === 0 ? mass / (2 * diffusivity) : Math.expm1(reynolds) / advection;
    function hump(distance: number, t: number): number {
      const z = distance / Math.sqrt(4 * diffusivity * t);
      // The denominator as a sum of positive terms, as 1 + q cancels for a < 0.
      const denominator = (erfc(-z) + Math.exp(reynolds) * erfc(z)) / 2;
      return (Math.sqrt(diffusivity / (Math.PI * t)) * strength * Math.exp(-z * z)) / denominator;
    }
    const length = domain.x[1] - domain.x[0];
    const times = askedValues(ask, 't');
    assume(times[0] > 0, 'times after the release, t > 0');
    assume(
      times.every((t) =>
        [-0.5, 0.5].every((side) => Math.abs(hump(side * length, t)) <= (1e-12 * Math.abs(mass)) / length),
      ),
      'a domain so long that the hump does not reach half way round it',
    );
    return fieldTruth(domain, (x, _y, _z, t) =>
      hump(x - position - length * Math.round((x - position) / length), t),
    );
  },
});
