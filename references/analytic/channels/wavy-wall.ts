// Stokes flow between slightly wavy walls. A wave of wavenumber 2K adds 3ε²(G − ½) to the resistance:
//   h = (ε/2)cos 2Kx      G = K cosh²K/(sinh K cosh K + K)
//   b = 1 + ε cos 2Kx     G = K sinh²K/(sinh K cosh K − K)
// To this order different waves do not interact.
import channelFlow from '../../../solvers/contract/kinds/channel-flow.js';
import { assume, defineLimit } from '../limit.js';
import { meanOf, wallSamples } from './wall-samples.js';

const HARMONICS = 64;

function amplitude(samples: readonly number[], harmonic: number): number {
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    meanOf(samples.map((value, index) => value * wave((2 * Math.PI * harmonic * index) / samples.length))),
  );
  return 2 * Math.hypot(cosine, sine);
}

export default defineLimit({
  name: 'wavy-wall',
  title: 'Stokes flow between slightly wavy walls',
  formula:
    'resistance = 1 + 3ε²(G − ½) + O(ε⁴), summed over the waves of the centre line and of the aperture',
  citation: 'The second-order expansion of Stokes flow in the amplitude of the walls',
  kinds: [channelFlow],
  parameters: {},
  truth({ centre = 0, aperture = 1, roughness, length, reynolds }) {
    assume(reynolds === 0 && !roughness, 'Stokes flow (reynolds 0) without roughness');
    const [heights, gaps] = [centre, aperture].map((wall) => wallSamples(wall, length));
    assume(Math.abs(meanOf(gaps) - 1) < 1e-12, 'a mean aperture of 1');
    let [resistance, size] = [1, 0];
    for (let harmonic = 1; harmonic <= HARMONICS; harmonic++) {
      const k = (Math.PI * harmonic) / length;
      const [tanh, sech] = [Math.tanh(k), 1 / Math.cosh(k)];
      const [bend, bulge] = [2 * amplitude(heights, harmonic), amplitude(gaps, harmonic)];
      resistance += 3 * bend ** 2 * (k / (tanh + k * sech ** 2) - 0.5);
      resistance += 3 * bulge ** 2 * ((k * tanh ** 2) / (tanh - k * sech ** 2) - 0.5);
      size = Math.hypot(size, bend, bulge);
    }
    assume(size <= 0.1 + 1e-12, 'small waves, ε ≤ 0.1');
    return { summary: () => ({ resistance }) };
  },
});
