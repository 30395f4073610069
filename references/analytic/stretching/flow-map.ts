// A Gaussian in the flow u = A(t)·x + b(t), by the flow map F' = AF:  Σ = F(Σ0 + 2D∫F⁻¹F⁻ᵀdt)Fᵀ.
// Over one panel of time, F, the integral and the drift are blocks of one propagator (Van Loan 1978):
//   Z' = [[A, I, b], [0, −Aᵀ, 0], [0, 0, 0]]·Z,    Z = [[F, G, drift], …],    F(∫F⁻¹F⁻ᵀdt)Fᵀ = GFᵀ.
// Z is a Magnus exponential, exact for a steady flow; otherwise panels are halved until round-off.
import { determinant, Matrix } from 'ml-matrix';
import { assume } from '../limit.js';

export interface LinearFlow {
  gradient(t: number): number[][];
  /** The velocity at the origin. */
  stream(t: number): number[];
  diffusivity: number;
}

export interface Gaussian {
  centre: Matrix;
  covariance: Matrix;
  /** peak·√det Σ, which only the flow's divergence changes. */
  content: number;
}

/** No simple fraction, so that the samples of a panel cannot all fall on the zeros of a periodic flow. */
const WIDEST_PANEL = Math.SQRT2 / 23;
const PANEL_TOLERANCE = 2e-14;

function generator(flow: LinearFlow, t: number): Matrix {
  const gradient = new Matrix(flow.gradient(t));
  const d = gradient.rows;
  const blocks = Matrix.zeros(2 * d + 1, 2 * d + 1)
    .setSubMatrix(gradient, 0, 0)
    .setSubMatrix(Matrix.eye(d), 0, d)
    .setSubMatrix(gradient.transpose().neg(), d, d)
    .setSubMatrix(Matrix.columnVector(flow.stream(t)), 0, 2 * d);
  assume(Number.isFinite(blocks.norm()), `a finite velocity, which it is not at t = ${t}`);
  return blocks;
}

/** Undefined if the panel is too long for the exponential's series. */
function propagator(flow: LinearFlow, start: number, end: number): Matrix | undefined {
  const step = end - start;
  const [first, middle, last] = [start, start + step / 2, end].map((t) => generator(flow, t));
  const commutator = last.mmul(first).sub(first.mmul(last));
  const exponent = middle
    .mul(4)
    .add(first)
    .add(last)
    .mul(step / 6)
    .add(commutator.mul(step ** 2 / 12));
  if (exponent.norm() > 1) return undefined;
  const sum = Matrix.eye(exponent.rows);
  for (let [term, order] = [exponent, 2]; term.norm() > 1e-20; term = term.mmul(exponent).div(order++))
    sum.add(term);
  return sum;
}

function* panels(flow: LinearFlow, start: number, end: number, whole?: Matrix): Generator<Matrix> {
  const middle = (start + end) / 2;
  const [early, late] =
    end - start > 2 * WIDEST_PANEL ? [] : [propagator(flow, start, middle), propagator(flow, middle, end)];
  const both = early && late?.mmul(early);
  const settled = both && whole && Matrix.sub(both, whole).norm() <= PANEL_TOLERANCE;
  if (settled || middle === start || middle === end) {
    assume(both, `a bounded velocity, which it is not near t = ${start}`);
    yield both;
    return;
  }
  const cut = early ? middle : start + (end - start) / Math.SQRT2;
  yield* panels(flow, start, cut, early);
  yield* panels(flow, cut, end, late);
}

/** The Gaussian at `end`, from the one at `start`. `inspect` sees it at short intervals on the way. */
export function carry(
  flow: LinearFlow,
  gaussian: Gaussian,
  start: number,
  end: number,
  inspect?: (passing: Gaussian) => void,
): Gaussian {
  const d = gaussian.centre.rows;
  for (const blocks of panels(flow, start, end)) {
    const map = blocks.subMatrix(0, d - 1, 0, d - 1);
    const spread = blocks.subMatrix(0, d - 1, d, 2 * d - 1).mul(2 * flow.diffusivity);
    gaussian = {
      centre: map.mmul(gaussian.centre).add(blocks.subMatrix(0, d - 1, 2 * d, 2 * d)),
      covariance: map.mmul(gaussian.covariance).add(spread).mmul(map.transpose()),
      content: gaussian.content * determinant(map),
    };
    inspect?.(gaussian);
  }
  return gaussian;
}
