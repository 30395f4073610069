// Two real lines a and b are transformed as one complex line a + ib, so four adjacent reals are one block as they lie:
//   2A(k) = Z(k) + conj Z(−k)        2iB(k) = Z(k) − conj Z(−k)
// Both kernels also transpose: in `strip` a row is a mode and lanes are lines, in `spectra` a row is a line and lanes are modes.
import { add, BLOCK, firstLanes, im, put, re, secondLanes, sub } from './vectors';

function putTransposed(first: usize, second: usize, re0: v128, im0: v128, re1: v128, im1: v128): void {
  put(first, firstLanes(re0, re1), firstLanes(im0, im1));
  put(second, secondLanes(re0, re1), secondLanes(im0, im1));
}

/** Writes 2A and 2B for k < `modes`, an even number. */
export function separate(
  strip: usize,
  length: usize,
  width: usize,
  spectra: usize,
  stride: usize,
  modes: usize,
): void {
  for (let k: usize = 0; k < modes; k += 2) {
    let line = spectra + k * (BLOCK / 2);
    const row = strip + k * width;
    const mirrorRow = k > 0 ? strip + (length - k) * width : strip;
    const nextMirrorRow = strip + (length - k - 1) * width;
    for (let at: usize = 0; at < width; at += BLOCK) {
      const re0 = re(row + at);
      const im0 = im(row + at);
      const re1 = re(row + width + at);
      const im1 = im(row + width + at);
      const mirrorRe0 = re(mirrorRow + at);
      const mirrorIm0 = im(mirrorRow + at);
      const mirrorRe1 = re(nextMirrorRow + at);
      const mirrorIm1 = im(nextMirrorRow + at);
      putTransposed(
        line,
        line + stride,
        add(re0, mirrorRe0),
        sub(im0, mirrorIm0),
        add(re1, mirrorRe1),
        sub(im1, mirrorIm1),
      );
      line += 2 * stride;
      putTransposed(
        line,
        line + stride,
        add(im0, mirrorIm0),
        sub(mirrorRe0, re0),
        add(im1, mirrorIm1),
        sub(mirrorRe1, re1),
      );
      line += 2 * stride;
    }
  }
}

function putWithMirror(block: usize, mirror: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  put(mirror, sub(aRe, bIm), add(bRe, aIm));
  put(block, add(aRe, bIm), sub(bRe, aIm));
}

/** Writes Z(−k) to row k, so that a forward transform of the strip is the inverse one. Higher modes are zero. */
export function combine(
  strip: usize,
  length: usize,
  width: usize,
  spectra: usize,
  stride: usize,
  modes: usize,
): void {
  if (length >= 2 * modes) memory.fill(strip + modes * width, 0, (length + 1 - 2 * modes) * width);
  for (let k: usize = 0; k < modes; k += 2) {
    let a0 = spectra + k * (BLOCK / 2);
    const row = strip + k * width;
    const mirrorRow = k > 0 ? strip + (length - k) * width : strip;
    const nextMirrorRow = strip + (length - k - 1) * width;
    // The mean of a real line has no imaginary part.
    const keep = i64x2.splat(k > 0 ? -1 : 0);
    for (let at: usize = 0; at < width; at += BLOCK) {
      const a1 = a0 + stride;
      const b0 = a1 + stride;
      const b1 = b0 + stride;
      const aRe0 = firstLanes(re(a0), re(a1));
      const aRe1 = secondLanes(re(a0), re(a1));
      const aIm0 = v128.and(keep, firstLanes(im(a0), im(a1)));
      const aIm1 = secondLanes(im(a0), im(a1));
      const bRe0 = firstLanes(re(b0), re(b1));
      const bRe1 = secondLanes(re(b0), re(b1));
      const bIm0 = v128.and(keep, firstLanes(im(b0), im(b1)));
      const bIm1 = secondLanes(im(b0), im(b1));
      putWithMirror(row + at, mirrorRow + at, aRe0, aIm0, bRe0, bIm0);
      putWithMirror(row + width + at, nextMirrorRow + at, aRe1, aIm1, bRe1, bIm1);
      a0 = b1 + stride;
    }
  }
}
