// Anderson's acceleration of x ← x + f(x): each step also takes the blend of the last few that makes f least.
// On a linear f it is GMRES (Walker and Ni 2011, SIAM J. Numer. Anal. 49, 1715).
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { addScaled, dot, norm } from '../../../numerics/vectors.js';

export const REMEMBERED_STEPS = 12;

export class Anderson {
  /** The changes of f and of x + f from step to step, scaled so that the first has length 1. */
  private readonly corrections: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  private readonly products: number[][] = [];
  private last?: { correction: Float64Array; image: Float64Array };

  advance(x: Float64Array, correction: Float64Array): void {
    addScaled(x, 1, correction);
    const { last, corrections, images, products } = this;
    this.last = { correction: correction.slice(), image: x.slice() };
    if (!last) return;
    addScaled(last.correction, -1, correction);
    addScaled(last.image, -1, x);
    const length = norm(last.correction);
    if (!(length > 0)) return;
    for (let i = 0; i < x.length; i++) {
      last.correction[i] /= length;
      last.image[i] /= length;
    }
    if (corrections.length === REMEMBERED_STEPS)
      for (const list of [corrections, images, ...products, products]) list.shift();
    corrections.push(last.correction);
    images.push(last.image);
    const newest = corrections.map((each) => dot(each, last.correction));
    products.forEach((row, k) => row.push(newest[k]));
    products.push(newest);
    const overlaps = Matrix.columnVector(corrections.map((each) => dot(each, correction)));
    const blend = new SingularValueDecomposition(products).solve(overlaps);
    images.forEach((image, k) => addScaled(x, -blend.get(k, 0), image));
  }
}
