// Seeded random streams: xoshiro128** (Blackman and Vigna 2021), with normals from Marsaglia and Tsang's ziggurat (2000).

const UNIT = 2 ** -32;
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** Right edges of the equal-area layers under the bell, widest first. The base layer includes the tail. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([LAYER_AREA / bell(TAIL_START), TAIL_START]);
for (let layer = 2; layer < LAYERS; layer++)
  EDGES[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[layer - 1] + bell(EDGES[layer - 1])));

/** MurmurHash3's finaliser: a bijection in which every input bit reaches every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Equal `seed` and `stream` (whole numbers) give equal draws; any other pair gives an independent sequence. */
export class RandomStream {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    const { state } = this;
    state.set([seed, Math.floor(seed * UNIT), stream, Math.floor(stream * UNIT)]);
    for (let round = 0; round < 12; round++)
      state[round & 3] ^= scramble(state[(round + 3) & 3] + Math.imul(round + 1, 0x9e3779b9));
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    const mixed = Math.imul(b, 5);
    return Math.imul((mixed << 7) | (mixed >>> 25), 9);
  }

  /** Uniform on (0, 1), in steps of 2⁻³². Never 0 or 1, so its logarithm is safe. */
  uniform(): number {
    return (this.bits() + 2147483648.5) * UNIT;
  }

  /** A whole number from 0 to count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
    return Math.abs(x) < EDGES[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** The 3% of draws that fall outside a layer's core. Kept apart so that `normal` is inlined. */
  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const floor = bell(EDGES[layer]);
      return floor + this.uniform() * (bell(EDGES[layer + 1]) - floor) < bell(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}
