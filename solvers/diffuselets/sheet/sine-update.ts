// The exact update of diffuselets over a time h within one leg. With θ = 2πx_a + χ, γ = 2πU·cos θ and L_a the row a of L:
//   T += κ[h·LᵀL − ½γh²(L_aᵀL_b + L_bᵀL_a) + ⅓γ²h³L_bᵀL_b]    L_a −= γh·L_b    F_b += γh·F_a    x_b += Uh·sin θ
// The bracket is h(mᵀm + L_cᵀL_c + (1 + γ²h²/12)·L_bᵀL_b), with m the row a at mid-leg and c the third axis.
import { RandomStream } from '../../numerics/random.js';
import { NORMALS, PIECE, RANZ, TANGENTS } from './pieces.js';
import { legsBetween, type Leg, type SineFlow } from './sine-legs.js';

/** So many pieces stay in the first-level cache through all their legs, and their sines overlap in the processor. */
const BATCH = 64;

function shear(pieces: Float64Array, phases: Float64Array, leg: Leg, amplitude: number, kappa: number): void {
  const { across, along, duration } = leg;
  const reach = amplitude * duration;
  const weight = kappa * duration;
  for (let index = 0, at = 0; index < phases.length; index++, at += PIECE) {
    const theta = 2 * Math.PI * pieces[at + across] + phases[index];
    const strain = 2 * Math.PI * reach * Math.cos(theta);
    pieces[at + along] += reach * Math.sin(theta);

    const a = at + NORMALS + 3 * across;
    const b = at + NORMALS + 3 * along;
    const c = at + NORMALS + 3 * (3 - across - along);
    const b0 = pieces[b];
    const b1 = pieces[b + 1];
    const b2 = pieces[b + 2];
    const c0 = pieces[c];
    const c1 = pieces[c + 1];
    const c2 = pieces[c + 2];
    const m0 = pieces[a] - 0.5 * strain * b0;
    const m1 = pieces[a + 1] - 0.5 * strain * b1;
    const m2 = pieces[a + 2] - 0.5 * strain * b2;
    const spread = 1 + (strain * strain) / 12;
    pieces[at + RANZ] += weight * (m0 * m0 + c0 * c0 + spread * b0 * b0);
    pieces[at + RANZ + 1] += weight * (m1 * m1 + c1 * c1 + spread * b1 * b1);
    pieces[at + RANZ + 2] += weight * (m2 * m2 + c2 * c2 + spread * b2 * b2);
    pieces[at + RANZ + 3] += weight * (m0 * m1 + c0 * c1 + spread * b0 * b1);
    pieces[at + RANZ + 4] += weight * (m0 * m2 + c0 * c2 + spread * b0 * b2);
    pieces[at + RANZ + 5] += weight * (m1 * m2 + c1 * c2 + spread * b1 * b2);
    pieces[a] -= strain * b0;
    pieces[a + 1] -= strain * b1;
    pieces[a + 2] -= strain * b2;

    const from = at + TANGENTS + 3 * across;
    const to = at + TANGENTS + 3 * along;
    pieces[to] += strain * pieces[from];
    pieces[to + 1] += strain * pieces[from + 1];
    pieces[to + 2] += strain * pieces[from + 2];
  }
}

export class SineUpdate {
  /** A stream for each batch, so that a piece's random phases do not depend on which times are asked. */
  private readonly batches: { pieces: Float64Array; phases: Float64Array; random?: RandomStream }[] = [];

  constructor(
    pieces: Float64Array,
    private readonly flow: SineFlow,
    private readonly dimension: number,
    private readonly kappa: number,
    seed: number,
  ) {
    const phases = new Float64Array(pieces.length / PIECE);
    for (let first = 0; first < phases.length; first += BATCH)
      this.batches.push({
        pieces: pieces.subarray(PIECE * first, PIECE * (first + BATCH)),
        phases: phases.subarray(first, first + BATCH),
        random: flow.phases === 'random' ? new RandomStream(seed, 1 + first / BATCH) : undefined,
      });
  }

  /** `progress` is told the share of this interval that is done. */
  advance(start: number, end: number, progress?: (share: number) => void): void {
    const legs = legsBetween(this.flow, this.dimension, start, end);
    this.batches.forEach(({ pieces, phases, random }, done) => {
      for (const leg of legs) {
        if (!random) phases.fill(leg.phase);
        else if (leg.isNew)
          for (let index = 0; index < phases.length; index++) phases[index] = 2 * Math.PI * random.uniform();
        shear(pieces, phases, leg, this.flow.amplitude, this.kappa);
      }
      progress?.(done / this.batches.length);
    });
  }
}
