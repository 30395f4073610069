// A″ + νuA = 0 with A(0) = 0, A′(0) = 1, A′(H) = 0, for a quadratic u. A is entire, so its Taylor series is summed
// to round-off, on panels short enough that nothing cancels. With I = ∫uA² dy the weight is w = 1/(ν²I).
import { bisect } from '../numerics/bisect.js';
import { gaussRule, integrate } from '../numerics/quadrature.js';

/** u = c₀ + c₁y + c₂y² */
export type Quadratic = readonly [number, number, number];

export interface GraetzMode {
  eigenvalue: number;
  weight: number;
  shape(y: number): number;
}

const TERMS = 28;
const PANEL_RULE = gaussRule(12);

export const polynomial = (coefficients: ArrayLike<number>, at: number): number => {
  let sum = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) sum = sum * at + coefficients[power];
  return sum;
};

/** Carries A to the lid, and returns a multiple of A′ there. `visit` sees each panel's series in its own t ∈ [0, 1]. */
function sweep(
  u: Quadratic,
  height: number,
  eigenvalue: number,
  visit?: (series: Float64Array) => void,
): number {
  const fastest = Math.max(...[0, 0.25, 0.5, 0.75, 1].map((share) => polynomial(u, share * height)));
  const panels = 4 + Math.ceil(height * Math.sqrt(eigenvalue * fastest));
  const width = height / panels;
  const scale = eigenvalue * width * width;
  const series = new Float64Array(TERMS);
  let [value, slope] = [0, width];
  for (let panel = 0; panel < panels; panel++) {
    const y = panel * width;
    const [level, tilt, bend] = [polynomial(u, y), (u[1] + 2 * u[2] * y) * width, u[2] * width * width];
    series[0] = value;
    series[1] = slope;
    value += slope;
    for (let k = 0; k + 2 < TERMS; k++) {
      const product =
        level * series[k] + (k > 0 ? tilt * series[k - 1] : 0) + (k > 1 ? bend * series[k - 2] : 0);
      series[k + 2] = (-scale * product) / ((k + 1) * (k + 2));
      value += series[k + 2];
      slope += (k + 2) * series[k + 2];
    }
    visit?.(series);
  }
  return slope;
}

function modeAt(u: Quadratic, height: number, eigenvalue: number): GraetzMode {
  const panels: Float64Array[] = [];
  sweep(u, height, eigenvalue, (series) => panels.push(series.slice()));
  const width = height / panels.length;
  const within = (series: Float64Array, panel: number): number =>
    width * integrate((t) => polynomial(u, (panel + t) * width) * polynomial(series, t) ** 2, PANEL_RULE);
  return {
    eigenvalue,
    weight:
      1 / eigenvalue / (eigenvalue * panels.reduce((sum, series, panel) => sum + within(series, panel), 0)),
    shape(y) {
      const panel = Math.min(Math.floor(y / width), panels.length - 1);
      return polynomial(panels[panel], y / width - panel);
    },
  };
}

/** The step in √ν from one high mode to the next: π/∫√u dy. */
export function modeSpacing(u: Quadratic, height: number): number {
  return Math.PI / integrate((y) => Math.sqrt(polynomial(u, y)), gaussRule(16, 0, height, 4));
}

/** The slowest modes, from the sign changes of A′(H) on a scan eight times finer than their spacing. */
export function graetzModes(u: Quadratic, height: number, count: number): GraetzMode[] {
  const step = modeSpacing(u, height) / 8;
  const rising = (root: number): boolean => sweep(u, height, root * root) > 0;
  const modes: GraetzMode[] = [];
  for (let root = step; modes.length < count; root += step) {
    const before = modes.length % 2 === 0;
    if (rising(root) === before) continue;
    const crossing = bisect((middle) => rising(middle) === before, root - step, root);
    modes.push(modeAt(u, height, crossing ** 2));
  }
  return modes;
}
