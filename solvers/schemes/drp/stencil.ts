// David and Sagaut, DRP scheme optimization, §2, after Tam and Webb (1993, J. Comput. Phys. 107, 262).
// c_x ≈ Σ a_j(c_{i+j} − c_{i−j})/h has the modified wavenumber κ̄ = 2Σ a_j sin jκ. The a_j minimise
// 𝓔 = ∫(κ − κ̄)²dκ over [−κ₀, κ₀], among the stencils of formal order p.
//
// Written as κ̄ = sin κ·Σ b_r sin²ʳ(κ/2), order p fixes the first p/2 of the b_r at their Taylor values. What is left
// is plain least squares, which keeps the digits that Lagrange multipliers lose on wide stencils.
import { Matrix, QrDecomposition } from 'ml-matrix';
import { gaussLegendre, integrate } from '../../numerics/gauss-legendre.js';

const QUADRATURE_POINTS = 48;

export interface Stencil {
  /** a_1 … a_m */
  weights: number[];
  integratedError: number;
}

export function modifiedWavenumber(weights: readonly number[], kappa: number): number {
  return weights.reduce((sum, a, index) => sum + 2 * a * Math.sin((index + 1) * kappa), 0);
}

export function groupVelocity(weights: readonly number[], kappa: number): number {
  return weights.reduce((sum, a, index) => sum + 2 * a * (index + 1) * Math.cos((index + 1) * kappa), 0);
}

const basis = (r: number, kappa: number): number => Math.sin(kappa) * Math.sin(kappa / 2) ** (2 * r);
const series = (b: readonly number[], kappa: number): number =>
  b.reduce((sum, each, r) => sum + each * basis(r, kappa), 0);
/** Of κ/sin κ, in powers of sin²(κ/2). */
const taylorCoefficient = (r: number): number =>
  r === 0 ? 1 : (taylorCoefficient(r - 1) * 2 * r) / (2 * r + 1);

export function optimalStencil(halfWidth: number, formalOrder: number, band: number): Stencil {
  const rule = gaussLegendre(QUADRATURE_POINTS, 0, band);
  const b = Array.from({ length: formalOrder / 2 }, (_, r) => taylorCoefficient(r));
  const free = Array.from({ length: halfWidth - b.length }, (_, index) => b.length + index);
  if (free.length > 0) {
    const weighted = (f: (kappa: number) => number): number[] =>
      Array.from(rule.nodes, (kappa, q) => Math.sqrt(rule.weights[q]) * f(kappa));
    const design = new Matrix(free.map((r) => weighted((kappa) => basis(r, kappa)))).transpose();
    const shortfall = Matrix.columnVector(weighted((kappa) => kappa - series(b, kappa)));
    b.push(...new QrDecomposition(design).solve(shortfall).getColumn(0));
  }
  // κ̄ has m harmonics, so a sine transform on m points gives them exactly.
  const angles = b.map((_, index) => (Math.PI * (index + 1)) / (halfWidth + 1));
  const weights = b.map((_, index) =>
    angles.reduce(
      (sum, kappa) => sum + (series(b, kappa) * Math.sin((index + 1) * kappa)) / (halfWidth + 1),
      0,
    ),
  );
  return { weights, integratedError: 2 * integrate(rule, (kappa) => (kappa - series(b, kappa)) ** 2) };
}
