// One Shu–Osher stage of a five-point stencil on a periodic plane, two cells at a time. Addresses are in bytes.

/** next = start + move·(stage − start) + Σ weight·(neighbour − stage). `next` may be `start`, but not `stage`. */
export function fivePoint(
  next: usize,
  start: usize,
  stage: usize,
  rows: usize,
  rowBytes: usize,
  move: f64,
  west: f64,
  east: f64,
  south: f64,
  north: f64,
): void {
  const moves = f64x2.splat(move);
  const wests = f64x2.splat(west);
  const easts = f64x2.splat(east);
  const souths = f64x2.splat(south);
  const norths = f64x2.splat(north);
  for (let row: usize = 0; row < rows; row++) {
    const own = stage + row * rowBytes;
    const westRow = stage + ((row + rows - 1) % rows) * rowBytes;
    const eastRow = stage + ((row + 1) % rows) * rowBytes;
    const startRow = start + row * rowBytes;
    const nextRow = next + row * rowBytes;
    let at: usize = 8;
    for (; at + 16 < rowBytes; at += 16) {
      const c = v128.load(own + at);
      const old = v128.load(startRow + at);
      let sum = f64x2.mul(moves, f64x2.sub(c, old));
      sum = f64x2.add(sum, f64x2.mul(wests, f64x2.sub(v128.load(westRow + at), c)));
      sum = f64x2.add(sum, f64x2.mul(easts, f64x2.sub(v128.load(eastRow + at), c)));
      sum = f64x2.add(sum, f64x2.mul(souths, f64x2.sub(v128.load(own + at - 8), c)));
      sum = f64x2.add(sum, f64x2.mul(norths, f64x2.sub(v128.load(own + at, 8), c)));
      v128.store(nextRow + at, f64x2.add(old, sum));
    }
    // The cells left at the end of the row, and then its first, one by one.
    for (; at <= rowBytes; at += 8) {
      const cell = at % rowBytes;
      const c = load<f64>(own + cell);
      const old = load<f64>(startRow + cell);
      let sum = move * (c - old);
      sum += west * (load<f64>(westRow + cell) - c);
      sum += east * (load<f64>(eastRow + cell) - c);
      sum += south * (load<f64>(own + at - 8) - c);
      sum += north * (load<f64>(own + ((at + 8) % rowBytes)) - c);
      store<f64>(nextRow + cell, old + sum);
    }
  }
}
