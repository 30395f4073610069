// The η integrals of ∫∇²ψ [∇²φ + Re(uφ_x + vφ_Y)] dA, and of its Jacobian, across one section of the channel.
// For φ = B(x)f(η), both ∇²φ and the bracket are sums over B, B′ and B″ of functions of η:
//   ∇²φ = B[(η_x² + η_Y²)f″ + η_xx f′] + B′[2η_x f′] + B″f      uφ_x + vφ_Y = η_Y(F_η B′f − F_x Bf′)
// So a section needs one matrix of 3N × 3N, whatever the B-splines are. Index d·N + n is derivative d of mode n.
import type { CrossModes } from './cross-modes.js';
import { Mapping } from './mapping.js';
import type { Walls } from './walls.js';

/** product = left·rightᵀ, for matrices of 3·`count` rows. Three rows at a time share their loads. */
function multiplyRows(left: Float64Array, right: Float64Array, product: Float64Array, count: number): void {
  const size = 3 * count;
  const length = left.length / size;
  const third = count * length;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < count; column++) {
      let first = 0;
      let second = 0;
      let last = 0;
      for (let a = row * length, b = column * length, end = a + length; a < end; a++, b++) {
        const value = left[a];
        first += value * right[b];
        second += value * right[b + third];
        last += value * right[b + 2 * third];
      }
      product[row * size + column] = first;
      product[row * size + column + count] = second;
      product[row * size + column + 2 * count] = last;
    }
  }
}

export class SectionTerms {
  readonly residual: Float64Array;
  readonly jacobian: Float64Array;
  private readonly laplacians: Float64Array;
  private readonly tests: Float64Array;
  /** Re·η_Y·∇²ψ times the quadrature weight. */
  private readonly swirl: Float64Array;
  private readonly mapping = new Mapping();

  constructor(private readonly basis: CrossModes) {
    const [size, points] = [3 * basis.modes, basis.nodes.length];
    this.residual = new Float64Array(size);
    this.jacobian = new Float64Array(size * size);
    this.laplacians = new Float64Array(size * points);
    this.tests = new Float64Array(size * points);
    this.swirl = new Float64Array(points);
  }

  /** At the walls' cursor. `amplitudes` holds each mode's amplitude and its two x derivatives. */
  update(walls: Walls, amplitudes: Float64Array, reynolds: number): void {
    this.residual.fill(0);
    for (let point = 0; point < this.swirl.length; point++) this.addPoint(walls, point, amplitudes, reynolds);
    multiplyRows(this.tests, this.laplacians, this.jacobian, this.basis.modes);
    if (reynolds > 0) this.addVelocityChange();
  }

  private addPoint(walls: Walls, point: number, amplitudes: Float64Array, reynolds: number): void {
    const { laplacians, tests, residual } = this;
    const { modes, nodes, weights, values, slopes, bends } = this.basis;
    const points = nodes.length;
    const block = modes * points;
    const eta = nodes[point];
    const { etaX, etaY, etaXX } = this.mapping.update(walls, eta);
    const metric = etaX * etaX + etaY * etaY;
    let psiEta = 0.75 * (1 - eta * eta);
    let psiX = 0;
    let laplacian = -1.5 * eta * metric + etaXX * psiEta;
    for (let n = 0, at = point; n < modes; n++, at += points) {
      laplacians[at] = metric * bends[at] + etaXX * slopes[at];
      laplacians[at + block] = 2 * etaX * slopes[at];
      laplacians[at + 2 * block] = values[at];
      psiEta += amplitudes[n] * slopes[at];
      psiX += amplitudes[modes + n] * values[at];
      for (let d = 0; d < 3; d++) laplacian += amplitudes[d * modes + n] * laplacians[at + d * block];
    }
    const weight = weights[point] / etaY;
    const inertia = reynolds * etaY;
    for (let n = 0, at = point; n < modes; n++, at += points) {
      tests[at] = weight * (laplacians[at] - inertia * psiX * slopes[at]);
      tests[at + block] = weight * (laplacians[at + block] + inertia * psiEta * values[at]);
      tests[at + 2 * block] = weight * values[at];
      for (let d = 0; d < 3; d++) residual[d * modes + n] += laplacian * tests[at + d * block];
    }
    this.swirl[point] = weight * inertia * laplacian;
  }

  /** The part of the Jacobian in which u and v change and ∇²ψ stays. It is antisymmetric. */
  private addVelocityChange(): void {
    const { jacobian, swirl } = this;
    const { modes, values, slopes } = this.basis;
    const points = swirl.length;
    for (let n = 0; n < modes; n++) {
      for (let m = 0; m < modes; m++) {
        let sum = 0;
        for (let q = 0; q < points; q++) sum += swirl[q] * values[n * points + q] * slopes[m * points + q];
        jacobian[(modes + n) * 3 * modes + m] += sum;
        jacobian[m * 3 * modes + modes + n] -= sum;
      }
    }
  }
}
