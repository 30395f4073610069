import { expect, test } from 'vitest';
import openChannel from './open-channel.js';

const read = (keys) => openChannel.read({ kind: 'open-channel', height: 2, ask: { summary: {} }, ...keys });

test('defaults to Stokes flow in a rectangle, in three dimensions', () => {
  expect(read({})).toMatchObject({ angle: 0, velocity: 'stokes', lateralMixing: 'diffusive' });
});

test.each([
  [{ height: 0 }, /height/],
  [{ angle: 1.6 }, /angle/],
  [{ velocity: 'stoke' }, /velocity \("stokes" or an expression\).*stoke/],
  [{ velocity: 'x*y' }, /velocity.*"x"/],
  [{ ask: { sherwood: { x: [1, 0] } } }, /ask.sherwood.x\[1\]: must be positive/],
  [{ ask: { profile: { x: [0], y: [1] } } }, /ask.profile.x\[0\]: must be positive/],
  [{ ask: { probe: { x: [-1], y: [1], z: [0] } } }, /ask.probe.x\[0\]/],
  [{ ask: { velocity: { y: [2.5], z: [0] } } }, /ask.velocity.y\[0\]/],
  [{ ask: { shear: { z: [0.6] } } }, /ask.shear.z\[0\]/],
  [{ ask: { modes: { n: [1.5] } } }, /ask.modes.n\[0\]: must be a whole number/],
])('rejects %j', (keys, message) => expect(() => read(keys)).toThrow(message));
