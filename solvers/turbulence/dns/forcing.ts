// On a set K of modes, f̂ = power·û/Σ_K|û|², so that ⟨u·f⟩ = power (Götzfried et al., Eq. 8).
// A shear A adds f_x = −νA·k0²·cos(k0·y), which alone would sustain u_x = −A·cos(k0·y).
import { refuse } from '../../contract/index.js';
import type { FlowProblem } from '../../contract/kinds/box-turbulence.js';
import type { FourierGrid } from '../fourier/grid.js';
import type { Unknown } from '../fourier/integrating-factor.js';
import { baseWavenumber } from './initial-velocity.js';

const PERMUTATIONS = ['012', '021', '102', '120', '201', '210'];
const LEAST_SHARE_OF_ENERGY = 1e-20;

/** Every sign change and permutation of the triples, once. */
function forcedVectors(triples: readonly number[][]): number[][] {
  const vectors = new Map<string, number[]>();
  for (const triple of triples) {
    for (const order of PERMUTATIONS) {
      for (let signs = 0; signs < 8; signs++) {
        const vector = [0, 1, 2].map((axis) => triple[Number(order[axis])] * ((signs >> axis) & 1 ? -1 : 1));
        vectors.set(vector.join(), vector);
      }
    }
  }
  return [...vectors.values()];
}

export class Forcing {
  private readonly power: number;
  /** Places in a spectrum. `conjugate` is −1 where it is not stored. */
  private readonly forced: { mode: number; conjugate: number }[] = [];
  /** û on K, as (re, im) by mode and component. */
  private readonly gathered: Float64Array;
  private readonly shear: { mode: number; re: number; im: number };

  constructor(
    private readonly grid: FourierGrid,
    { forcing, viscosity }: FlowProblem,
    private readonly velocity: readonly Unknown[],
  ) {
    const find = grid.modeFinder();
    this.power = forcing.power;
    for (const vector of this.power > 0 ? forcedVectors(forcing.modes) : []) {
      if (vector[grid.fft.halvedAxis] < 0) continue;
      if (find(vector) < 0)
        refuse(
          `the forced mode [${vector.join(', ')}] is masked on a grid of ${grid.shape.join(' × ')}; raise the resolution`,
        );
      this.forced.push({ mode: find(vector), conjugate: find(vector.map((m) => -m)) });
    }
    this.gathered = new Float64Array(6 * this.forced.length);
    const total = velocity.reduce((sum, { values }) => sum + grid.meanSquare(values), 0);
    if (this.power > 0 && !(this.gather() > LEAST_SHARE_OF_ENERGY * total))
      refuse('the forced modes start without energy, and the force can only amplify what they hold');
    const k0 = baseWavenumber(grid);
    const [amplitude, phase] = [-0.5 * viscosity * forcing.shear * k0 * k0, k0 * grid.box[1].low];
    this.shear = { mode: find([0, 1, 0]), re: amplitude * Math.cos(phase), im: amplitude * Math.sin(phase) };
  }

  /** What the force adds to the fastest rate of the flow. */
  stiffness(): number {
    return this.power > 0 ? (4 * this.power) / this.gather() : 0;
  }

  /** Adds f̂ to the velocity's rates, which are still to be projected. Returns ⟨u·f⟩. */
  addToRates(): number {
    const { forced, gathered, shear, velocity } = this;
    const gain = this.stiffness() / 4;
    let injection = 0;
    for (let index = 0; index < forced.length; index++) {
      const { mode } = forced[index];
      for (let part = 0; part < 6; part++) {
        const { current, rate } = velocity[part >> 1];
        const force = gain * gathered[6 * index + part];
        rate[2 * mode + (part & 1)] += force;
        injection += this.grid.copies[mode] * force * current[2 * mode + (part & 1)];
      }
    }
    const { current, rate } = velocity[0];
    rate[2 * shear.mode] += shear.re;
    rate[2 * shear.mode + 1] += shear.im;
    return injection + 2 * (shear.re * current[2 * shear.mode] + shear.im * current[2 * shear.mode + 1]);
  }

  /**
   * Returns Σ_K|û|². The force amplifies whatever is stored on K, so it is built from the Hermitian part alone:
   * the rest is rounding, which the nodes never see and the cascade never drains.
   */
  private gather(): number {
    const { forced, gathered, velocity } = this;
    let sum = 0;
    for (let index = 0; index < forced.length; index++) {
      const { mode, conjugate } = forced[index];
      for (let axis = 0; axis < 3; axis++) {
        const { current } = velocity[axis];
        const re = conjugate < 0 ? current[2 * mode] : (current[2 * mode] + current[2 * conjugate]) / 2;
        const im =
          conjugate < 0 ? current[2 * mode + 1] : (current[2 * mode + 1] - current[2 * conjugate + 1]) / 2;
        gathered[6 * index + 2 * axis] = re;
        gathered[6 * index + 2 * axis + 1] = im;
        sum += this.grid.copies[mode] * (re * re + im * im);
      }
    }
    return sum;
  }
}
