// The last Stockham pass has no twiddles: out_q = Σ_p in_p·exp(−2πi·pq/r). Every length is even, so r is 2, 4 or 8.
// Each butterfly reads all its inputs before it writes, so source and target may be the same.
import { add, BLOCK, im, mul, put, re, sub } from './vectors';

export function lastRadix2(
  source: usize,
  sourceStep: usize,
  target: usize,
  targetStep: usize,
  groups: usize,
  width: usize,
): void {
  const sourceLeg = groups * sourceStep;
  const targetLeg = groups * targetStep;
  for (; groups > 0; groups--) {
    for (let at: usize = 0; at < width; at += BLOCK) {
      const a = source + at;
      const b = a + sourceLeg;
      const out = target + at;
      const sumRe = add(re(a), re(b));
      const sumIm = add(im(a), im(b));
      put(out + targetLeg, sub(re(a), re(b)), sub(im(a), im(b)));
      put(out, sumRe, sumIm);
    }
    source += sourceStep;
    target += targetStep;
  }
}

export function lastRadix4(
  source: usize,
  sourceStep: usize,
  target: usize,
  targetStep: usize,
  groups: usize,
  width: usize,
): void {
  const sourceLeg = groups * sourceStep;
  const targetLeg = groups * targetStep;
  for (; groups > 0; groups--) {
    for (let at: usize = 0; at < width; at += BLOCK) {
      const a = source + at;
      const b = a + sourceLeg;
      const c = b + sourceLeg;
      const d = c + sourceLeg;
      const out = target + at;
      const acSumRe = add(re(a), re(c));
      const acSumIm = add(im(a), im(c));
      const acGapRe = sub(re(a), re(c));
      const acGapIm = sub(im(a), im(c));
      const bdSumRe = add(re(b), re(d));
      const bdSumIm = add(im(b), im(d));
      const bdGapRe = sub(re(b), re(d));
      const bdGapIm = sub(im(b), im(d));
      put(out, add(acSumRe, bdSumRe), add(acSumIm, bdSumIm));
      put(out + 2 * targetLeg, sub(acSumRe, bdSumRe), sub(acSumIm, bdSumIm));
      put(out + targetLeg, add(acGapRe, bdGapIm), sub(acGapIm, bdGapRe));
      put(out + 3 * targetLeg, sub(acGapRe, bdGapIm), add(acGapIm, bdGapRe));
    }
    source += sourceStep;
    target += targetStep;
  }
}

export function lastRadix8(
  source: usize,
  sourceStep: usize,
  target: usize,
  targetStep: usize,
  groups: usize,
  width: usize,
): void {
  const sourceLeg = groups * sourceStep;
  const targetLeg = groups * targetStep;
  const diagonal = f64x2.splat(0.7071067811865476);
  for (; groups > 0; groups--) {
    for (let at: usize = 0; at < width; at += BLOCK) {
      const a = source + at;
      const b = a + sourceLeg;
      const c = b + sourceLeg;
      const d = c + sourceLeg;
      const e = d + sourceLeg;
      const f = e + sourceLeg;
      const g = f + sourceLeg;
      const h = g + sourceLeg;
      const out = target + at;
      // Transforms of length 4 of the even and of the odd inputs; the odd ones turn by eighths of a circle.
      const bfSumRe = add(re(b), re(f));
      const bfSumIm = add(im(b), im(f));
      const bfGapRe = sub(re(b), re(f));
      const bfGapIm = sub(im(b), im(f));
      const dhSumRe = add(re(d), re(h));
      const dhSumIm = add(im(d), im(h));
      const dhGapRe = sub(re(d), re(h));
      const dhGapIm = sub(im(d), im(h));
      const odd0Re = add(bfSumRe, dhSumRe);
      const odd0Im = add(bfSumIm, dhSumIm);
      const odd2Re = sub(bfSumRe, dhSumRe);
      const odd2Im = sub(bfSumIm, dhSumIm);
      const odd1Re = mul(diagonal, add(bfGapRe, dhGapIm));
      const odd1Im = mul(diagonal, sub(bfGapIm, dhGapRe));
      const odd3Re = mul(diagonal, sub(bfGapRe, dhGapIm));
      const odd3Im = mul(diagonal, add(bfGapIm, dhGapRe));
      const aeSumRe = add(re(a), re(e));
      const aeSumIm = add(im(a), im(e));
      const aeGapRe = sub(re(a), re(e));
      const aeGapIm = sub(im(a), im(e));
      const cgSumRe = add(re(c), re(g));
      const cgSumIm = add(im(c), im(g));
      const cgGapRe = sub(re(c), re(g));
      const cgGapIm = sub(im(c), im(g));
      const even0Re = add(aeSumRe, cgSumRe);
      const even0Im = add(aeSumIm, cgSumIm);
      put(out, add(even0Re, odd0Re), add(even0Im, odd0Im));
      put(out + 4 * targetLeg, sub(even0Re, odd0Re), sub(even0Im, odd0Im));
      const even2Re = sub(aeSumRe, cgSumRe);
      const even2Im = sub(aeSumIm, cgSumIm);
      put(out + 2 * targetLeg, add(even2Re, odd2Im), sub(even2Im, odd2Re));
      put(out + 6 * targetLeg, sub(even2Re, odd2Im), add(even2Im, odd2Re));
      const even1Re = add(aeGapRe, cgGapIm);
      const even1Im = sub(aeGapIm, cgGapRe);
      const turned1Re = add(odd1Re, odd1Im);
      const turned1Im = sub(odd1Im, odd1Re);
      put(out + targetLeg, add(even1Re, turned1Re), add(even1Im, turned1Im));
      put(out + 5 * targetLeg, sub(even1Re, turned1Re), sub(even1Im, turned1Im));
      const even3Re = sub(aeGapRe, cgGapIm);
      const even3Im = add(aeGapIm, cgGapRe);
      const turned3Re = sub(odd3Re, odd3Im);
      const turned3Im = add(odd3Im, odd3Re);
      put(out + 3 * targetLeg, sub(even3Re, turned3Re), sub(even3Im, turned3Im));
      put(out + 7 * targetLeg, add(even3Re, turned3Re), add(even3Im, turned3Im));
    }
    source += sourceStep;
    target += targetStep;
  }
}
