// v = μ(1−μ)·exp(−2rt), or the variance of diffusing slabs with interfaces z_j in a period L:
//     v = Σ_{n≥1} |Σ_j (−1)^j exp(−2πi n z_j/L)|² exp(−8π²n²Dt/L²)/(2π²n²)
//       = μ(1−μ) − (√(2Dt)/L) Σ_{i,j} (−1)^{i+j} ierfc(|z_i − z_j|/√(8Dt)),   j over all periodic images.
// The first form converges fast at late times, the second at early ones.
import erfc from '@stdlib/math-base-special-erfc';
import { meanOf, type HomogeneousMixingProblem } from '../../contract/kinds/homogeneous-mixing.js';

/** ierfc is below round-off from here on. */
const REACH = 6;
const MODES = 16;

const ierfc = (x: number): number => Math.exp(-x * x) / Math.sqrt(Math.PI) - x * erfc(x);

/** 0, then the far side of each slab. The last is the period. */
export function interfacesOf(slabs: readonly number[]): number[] {
  const interfaces = [0];
  for (const thickness of slabs) interfaces.push(interfaces[interfaces.length - 1] + thickness);
  return interfaces;
}

function sumOverPairs(slabs: readonly number[], width: number): number {
  let sum = slabs.length * ierfc(0);
  for (let first = 0; first < slabs.length; first++) {
    let distance = slabs[first];
    for (let apart = 1; distance < REACH * width; distance += slabs[(first + apart++) % slabs.length])
      sum += (apart % 2 ? -2 : 2) * ierfc(distance / width);
  }
  return sum;
}

function sumOverModes(phases: readonly number[], decay: number): number {
  let sum = 0;
  for (let mode = 1; mode <= MODES; mode++) {
    const part = (wave: (angle: number) => number): number =>
      phases.reduce((total, phase, index) => total + (index % 2 ? -1 : 1) * wave(mode * phase), 0);
    const power = part(Math.cos) ** 2 + part(Math.sin) ** 2;
    sum += (power * Math.exp(-decay * mode ** 2)) / (2 * (Math.PI * mode) ** 2);
  }
  return sum;
}

export function varianceHistory(problem: HomogeneousMixingProblem): (time: number) => number {
  const { slabs, diffusivity = 0, mixingRate = 1 } = problem;
  const segregated = meanOf(problem) * (1 - meanOf(problem));
  if (!slabs) return (time) => segregated * Math.exp(-2 * mixingRate * time);
  const interfaces = interfacesOf(slabs);
  const period = interfaces[slabs.length];
  const phases = interfaces.slice(1).map((place) => (2 * Math.PI * place) / period);
  return (time) => {
    const width = Math.sqrt(8 * diffusivity * time);
    if (REACH * width > period) return sumOverModes(phases, ((Math.PI * width) / period) ** 2);
    return Math.max(0, segregated - (width / (2 * period)) * sumOverPairs(slabs, width));
  };
}
