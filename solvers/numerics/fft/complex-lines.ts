// X(k) = Σ x(j)·exp(−2πi·jk/n) along many adjacent lines at once, by Stockham's self-sorting passes.
// There is no inverse: it is the same transform of the modes in reverse order.
import { BLOCK, type Heap, type Pass } from './heap.js';

/** Two strips of this size stay in the second-level cache. Narrower ones gather rows from memory in runs too short. */
const STRIP_BYTES = 131_072;

/** Even, with no prime factor but 2, 3 and 5. */
export function isTransformLength(length: number): boolean {
  if (!Number.isSafeInteger(length) || length < 2 || length % 2 !== 0) return false;
  for (const prime of [2, 3, 5]) while (length % prime === 0) length /= prime;
  return length === 1;
}

function radicesOf(length: number): { inner: (3 | 4 | 5)[]; last: 2 | 4 | 8 } {
  const twos = Math.log2(length & -length);
  const last = twos === 1 ? 2 : twos % 2 === 0 ? 4 : 8;
  const inner: (3 | 4 | 5)[] = [];
  let rest = length / last;
  for (const radix of [4, 3, 5] as const) for (; rest % radix === 0; rest /= radix) inner.push(radix);
  return { inner, last };
}

const stripWidth = (length: number): number =>
  BLOCK * Math.max(2, 2 * Math.floor(STRIP_BYTES / (2 * BLOCK * length)));

export class ComplexLines {
  /** The most bytes of each row that one call takes. */
  readonly width: number;
  /** Room for `length` rows of that width, for the caller to transform from or into. */
  readonly strip: number;
  private readonly scratch: [number, number];
  private readonly passes: { kernel: Pass; radix: number; groups: number; twiddles: number }[];
  private readonly lastKernel: Pass;

  static bytes(length: number): number {
    return length * (2 * stripWidth(length) + 16) + 16_384;
  }

  constructor(
    heap: Heap,
    readonly length: number,
  ) {
    if (!isTransformLength(length))
      throw new RangeError(`${length} is not even with prime factors 2, 3 and 5 only`);
    const { inner, last } = radicesOf(length);
    this.width = stripWidth(length);
    this.scratch = [heap.reserve(length * this.width), heap.reserve(length * this.width)];
    // The first pass writes to scratch[0]; the last one works in place if it finds itself on the strip.
    this.strip = this.scratch[1];
    this.lastKernel = heap.kernels[`lastRadix${last}`];
    let groups = length;
    this.passes = inner.map((radix) => {
      groups /= radix;
      const twiddles = heap.doubles(2 * groups * (radix - 1));
      for (let group = 0, at = 0; group < groups; group++) {
        for (let leg = 1; leg < radix; leg++) {
          const angle = (-2 * Math.PI * group * leg) / (groups * radix);
          twiddles[at++] = Math.cos(angle);
          twiddles[at++] = Math.sin(angle);
        }
      }
      return { kernel: heap.kernels[`radix${radix}`], radix, groups, twiddles: twiddles.byteOffset };
    });
  }

  /** Transforms `width` bytes of each row. Source and target may be the same; rows of the strip lie `width` apart. */
  transform(source: number, sourceStride: number, target: number, targetStride: number, width: number): void {
    let rows = 1;
    for (let index = 0; index < this.passes.length; index++) {
      const { kernel, radix, groups, twiddles } = this.passes[index];
      const scratch = this.scratch[index & 1];
      // In the scratch strips, the rows that share a twiddle are adjacent, and count as one wide row.
      kernel(source, rows * sourceStride, scratch, rows * width, groups, rows * width, twiddles);
      source = scratch;
      sourceStride = width;
      rows *= radix;
    }
    this.lastKernel(source, sourceStride, target, targetStride, rows, width, 0);
  }
}
