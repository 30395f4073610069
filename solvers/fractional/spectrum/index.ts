// The θ-method's gain, phase and group velocity beside the equation's own (Ghosh, Chauhan and Sircar, §3.2).
// In units h = Δ = 1 the exact mode grows as e^(st), with   s = z^(1/α),   z = Da·N_c − Pe·k² − i·N_c·k
import { Count, defineSolver, refuse, sampleSize, tabulate, type Row } from '../../contract/index.js';
import dispersion, { type DispersionProblem } from '../../contract/kinds/fractional-dispersion.js';
import { argument, complex, modulus, over, power, scaled, times } from '../../numerics/complex.js';
import { schemeSettings } from '../settings.js';
import { amplificationOf, DEFAULT_LEVELS, type Amplification } from './amplification.js';

const FAVOURABLE_PHASE_ERROR = 0.1;

function compared(
  { order, peclet, damkohler }: DispersionProblem,
  { courant, kh }: Row,
  mode: Amplification,
): Row {
  const z = complex(damkohler * courant - peclet * kh ** 2, -courant * kh);
  const growth = power(z, 1 / order);
  const exactGroupVelocity = times(complex(courant, -2 * peclet * kh), over(growth, scaled(order, z))).re;
  const phase = -argument(mode.factor);
  const phaseError = Math.abs(1 + phase / growth.im);
  const groupRatio = -mode.logarithmicSlope.im / exactGroupVelocity;
  return {
    gain: modulus(mode.factor),
    secondGain: mode.secondGain,
    phase,
    exactGain: Math.exp(growth.re),
    exactPhase: -growth.im,
    phaseError,
    groupRatio,
    favourable: Number(groupRatio > 0 && phaseError <= FAVOURABLE_PHASE_ERROR),
  };
}

export default defineSolver({
  name: 'fractional-spectrum',
  title: 'Spectral analysis of the fractional θ-method',
  kinds: [dispersion],
  tables: ['dispersion'],
  settings: {
    ...schemeSettings,
    resolution: Count({
      minimum: 2,
      maximum: 5000,
      default: DEFAULT_LEVELS,
      description: 'Levels of memory: the degree of the polynomial',
    }),
  },
  claims: ['group-velocity', 'memoryless-limit'],
  cost: ({ ask }, { resolution }) => 5e-8 * resolution ** 2 * sampleSize(ask.dispersion),

  solve(problem, { theta, upwind, resolution }, context) {
    const amplification = amplificationOf({ ...problem, theta, upwind, levels: resolution });
    const rows = sampleSize(problem.ask.dispersion);
    let done = 0;
    const table = tabulate(problem.ask.dispersion, (point) => {
      const row = compared(problem, point, amplification(point.courant, point.kh));
      const unfit = Object.keys(row).find((name) => !Number.isFinite(row[name]));
      if (unfit) refuse(`${unfit} has no finite value at courant ${point.courant} and kh ${point.kh}`);
      context.progress(++done / rows);
      return row;
    });
    return { dispersion: table };
  },
});
