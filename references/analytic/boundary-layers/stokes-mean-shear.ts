// The mean floor shear of Stokes flow, from Etzold, Landel and Dalziel (14). With S = ln(1 + βH)/β, λ = (2n + 1)π/(2S):
//   γ̄ = 12H + 6βH² − Σ 2P tanh(λ/2),   P = 24 (λ + 2β(−1)^n (1 + βH)²) / (S λ² (λ² + 4β²))

/** The sum stops at this wavenumber. Beyond it the terms are 48/(Sλ³), and are summed as an integral. */
const LAST_WAVENUMBER = 5000;

export function stokesMeanShear(height: number, angle: number): number {
  const lid = angle === 0 ? height : Math.log1p(angle * height) / angle;
  const terms = Math.max(2000, Math.ceil((LAST_WAVENUMBER * lid) / Math.PI));
  const lidTerm = 2 * angle * (1 + angle * height) ** 2;
  let drag = 24 / (Math.PI * ((terms * Math.PI) / lid) ** 2);
  for (let n = terms - 1; n >= 0; n--) {
    const l = ((n + 0.5) * Math.PI) / lid;
    drag +=
      (48 * (l + (n % 2 ? -lidTerm : lidTerm)) * Math.tanh(l / 2)) / (lid * l * l * (l * l + 4 * angle ** 2));
  }
  return 12 * height + 6 * angle * height ** 2 - drag;
}
