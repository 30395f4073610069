// A_ss + νρA = 0 with A(0) = 0, A_s(0) = 1, solved exactly where ρ is constant in each cell. In Prüfer's variables
//   A = R sin φ,   A_s = κR cos φ,   κ = √(νρ),
// φ grows by κΔs across a cell, and at a face A and A_s are continuous while φ keeps its quadrant.

/** The cells from floor to lid. */
export interface Layers {
  rootDensities: Float64Array;
  /** Δs */
  depths: Float64Array;
  /** From each cell's lower face to its centre, in s. */
  centreDepths: Float64Array;
}

export interface Shot {
  /** φ at the lid. It rises with ν. */
  phase: number;
  /** dφ/dν = I/(κR²) + sin 2φ/(4ν) at the lid. */
  phaseSlope: number;
  /** I = ∫ρA² ds = Σ ρR² [Δs/2 − Δ(sin 2φ)/(4κ)] */
  squaredNorm: number;
}

/** Integrates from floor to lid. If `shape` is given, it receives A at the cell centres. */
export function shoot(
  { rootDensities, depths, centreDepths }: Layers,
  eigenvalue: number,
  shape?: Float64Array,
): Shot {
  const root = Math.sqrt(eigenvalue);
  let wavenumber = root * rootDensities[0];
  let squaredRadius = 1 / (wavenumber * wavenumber);
  let [phase, sine, cosine, squaredNorm] = [0, 0, 1, 0];
  for (let j = 0; j < depths.length; j++) {
    if (j > 0) {
      const ratio = rootDensities[j - 1] / rootDensities[j];
      phase += Math.atan(((1 - ratio) * sine * cosine) / (sine * sine + ratio * cosine * cosine));
      cosine *= ratio;
      wavenumber = root * rootDensities[j];
    }
    // Past a face (sine, cosine) is off the unit circle, by the factor that R takes up.
    const growth = sine * sine + cosine * cosine;
    const onEntry = (sine * cosine) / growth;
    squaredRadius *= growth;
    if (shape) shape[j] = Math.sqrt(squaredRadius) * Math.sin(phase + wavenumber * centreDepths[j]);
    const turn = wavenumber * depths[j];
    phase += turn;
    sine = Math.sin(phase);
    cosine = Math.cos(phase);
    squaredNorm += (wavenumber * squaredRadius * (turn - (sine * cosine - onEntry))) / (2 * eigenvalue);
  }
  const phaseSlope = squaredNorm / (wavenumber * squaredRadius) + (sine * cosine) / (2 * eigenvalue);
  return { phase, phaseSlope, squaredNorm };
}
