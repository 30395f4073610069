// The passes of a split step over rows of modes, each laid out re re im im. E is `across[row]·along[entry]`, and a row
// whose `across` is NaN is dropped.

export function diffuse(
  rows: Float64Array,
  across: Float64Array,
  along: Float64Array,
  into: Float64Array,
): void {
  for (let row = 0, at = 0; row < across.length; row++) {
    const decay = across[row] || 0;
    for (let entry = 0; entry < along.length; entry++, at++) into[at] = decay * along[entry] * rows[at];
  }
}

/** Undoes the conjugation, and multiplies by exp(i·m·angle·speed) and by the scale of the round trip. */
export function turn(rows: Float64Array, speeds: Float64Array, angle: number): void {
  const length = rows.length / speeds.length;
  for (let row = 0; row < speeds.length; row++) {
    const cos = Math.cos(2 * angle * speeds[row]);
    const sin = Math.sin(2 * angle * speeds[row]);
    let oddRe = Math.cos(angle * speeds[row]) / speeds.length;
    let oddIm = Math.sin(angle * speeds[row]) / speeds.length;
    let evenRe = cos / speeds.length;
    let evenIm = sin / speeds.length;
    for (let at = row * length, end = at + length; at < end; at += 4) {
      const re0 = rows[at];
      const re1 = rows[at + 1];
      const im0 = rows[at + 2];
      const im1 = rows[at + 3];
      rows[at] = re0 * oddRe + im0 * oddIm;
      rows[at + 1] = re1 * evenRe + im1 * evenIm;
      rows[at + 2] = re0 * oddIm - im0 * oddRe;
      rows[at + 3] = re1 * evenIm - im1 * evenRe;
      const odd = oddRe * cos - oddIm * sin;
      const even = evenRe * cos - evenIm * sin;
      oddIm = oddRe * sin + oddIm * cos;
      evenIm = evenRe * sin + evenIm * cos;
      oddRe = odd;
      evenRe = even;
    }
  }
}

/** Replaces the rows by the conjugate of E·rows or, unless `other` is empty, of its mean with `other`. */
export function finish(
  rows: Float64Array,
  across: Float64Array,
  along: Float64Array,
  other: Float64Array,
): void {
  const second = other.length > 0 ? other : rows;
  for (let row = 0, at = 0; row < across.length; row++) {
    const share = other.length > 0 && across[row] >= 0 ? 0.5 : 0;
    const decay = (1 - share) * across[row] || 0;
    for (let entry = 0; entry < along.length; entry += 4, at += 4) {
      const odd = decay * along[entry];
      const even = decay * along[entry + 1];
      rows[at] = odd * rows[at] + share * second[at];
      rows[at + 1] = even * rows[at + 1] + share * second[at + 1];
      rows[at + 2] = -odd * rows[at + 2] - share * second[at + 2];
      rows[at + 3] = -even * rows[at + 3] - share * second[at + 3];
    }
  }
}
