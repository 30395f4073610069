/** Per unit scalar dissipation: laplacian = 2(∂F/∂v)/f and dissipation = (2/f)∫₀^ξ ∂F/∂v. */
export type Conditional = Record<'pdf' | 'laplacian' | 'dissipation', number>;

/** A family of distributions F(ξ; v) of one mean, from two spikes at v = μ(1−μ) towards a Gaussian. */
export interface Closure {
  /** Makes the function that gives X = F⁻¹(u) at fixed shares u. It is called with falling variances. */
  mapping(shares: Float64Array): (variance: number) => Float64Array;
  /** The ξ at which F is the same for both variances. The first may be that of the two spikes. */
  crossing(variance: number, next: number): number;
  conditional(variance: number): { zeroFlux: number; at(xi: number): Conditional };
}
