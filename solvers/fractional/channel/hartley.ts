// The Hartley transform H_k = Σ_j f_j·(cos + sin)(2πjk/n)/√n of any length. It is real, is its own inverse, and makes
// a periodic second difference diagonal. Folding f into even and odd parts leaves n²/2 multiplications a line.
import { requireMemory } from '../../contract/index.js';

/** Transforms `lines` interleaved lines in place: value j of a line is at j·lines + line. */
export function hartleyTransform(length: number, lines: number): (values: Float64Array) => void {
  const half = Math.floor(length / 2) + 1;
  requireMemory(16 * half ** 2, `a transform of length ${length}`);
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    new Float64Array(half ** 2).map((_, at) => {
      const turns = ((Math.floor(at / half) * (at % half)) % length) / length;
      return wave(2 * Math.PI * turns) / Math.sqrt(length);
    }),
  );
  const [even, odd] = [new Float64Array(half), new Float64Array(half)];

  return (values) => {
    for (let line = 0; line < lines; line++) {
      for (let j = 0; j < half; j++) {
        const value = values[j * lines + line];
        const isPaired = j > 0 && 2 * j < length;
        const mirrored = isPaired ? values[(length - j) * lines + line] : 0;
        even[j] = value + mirrored;
        odd[j] = isPaired ? value - mirrored : 0;
      }
      for (let k = 0, at = 0; k < half; k++) {
        let cosineSum = 0;
        let sineSum = 0;
        for (let j = 0; j < half; j++, at++) {
          cosineSum += cosines[at] * even[j];
          sineSum += sines[at] * odd[j];
        }
        if (k > 0) values[(length - k) * lines + line] = cosineSum - sineSum;
        values[k * lines + line] = cosineSum + sineSum;
      }
    }
  };
}
