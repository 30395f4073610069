import { join } from 'node:path';
import { expect } from 'vitest';
import openChannel from '../../../../solvers/contract/kinds/open-channel.js';
import { storedRowsIn } from '../../testing/stored-rows.js';

export const storedRows = storedRowsIn(join(import.meta.dirname, '..'));

/** A valid problem that asks for the Sherwood numbers at `x`. */
export function channel(keys: object, x = 1e-4) {
  return openChannel.read({ kind: 'open-channel', height: 1, ask: { sherwood: { x: [x] } }, ...keys });
}

export function expectClose(got: number, expected: number, rtol: number, atol = 0) {
  expect(Math.abs(got - expected), `${got} against ${expected}`).toBeLessThanOrEqual(
    atol + rtol * Math.abs(expected),
  );
}
