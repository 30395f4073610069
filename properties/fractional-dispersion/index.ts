import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { defineProperty } from '../property.js';

const mode = {
  peclet: logUniform(0.001, 0.1),
  damkohler: decimal(-0.01, 0.01),
  courant: decimal(0.1, 1),
  kh: decimal(0.1, 1.5),
  theta: decimal(0.5, 1, 1),
};

const groupVelocity = defineProperty({
  name: 'group-velocity',
  statement: 'The group ratio is the slope of the phase in kh over that of the exact phase',
  tolerance: 1e-5,
  inputs: () => fc.record({ ...mode, order: decimal(0.6, 1) }),
  async measure({ courant, kh, theta, ...keys }, solve) {
    const ask = { dispersion: { courant: [courant], kh: [kh - 1e-6, kh, kh + 1e-6] } };
    const { phase, exactPhase, groupRatio } = (
      await solve({ kind: 'fractional-dispersion', ...keys, ask }, { theta })
    ).dispersion;
    const ratio = (phase[2] - phase[0]) / (exactPhase[2] - exactPhase[0]);
    return { deviation: Math.abs(groupRatio[1] - ratio), what: 'the gap to a central difference' };
  },
});

const memorylessLimit = defineProperty({
  name: 'memoryless-limit',
  statement: 'As the order tends to 1, the dominant root becomes the factor of the ordinary θ-method',
  tolerance: 1e-8,
  // Long waves, whose factor lies well outside the ring that a truncated memory leaves.
  inputs: () => fc.record({ ...mode, kh: decimal(0.1, 0.7) }),
  async measure({ peclet, damkohler, courant, kh, theta }, solve) {
    const ask = { dispersion: { courant: [courant], kh: [kh] } };
    const problem = { kind: 'fractional-dispersion', order: 1 - 1e-10, peclet, damkohler, ask };
    const { gain, phase } = (await solve(problem, { theta, upwind: 0 })).dispersion;
    const diffusion = 2 * peclet * (1 - Math.cos(kh));
    const [re, im] = [1 - (1 - theta) * diffusion + damkohler * courant, courant * Math.sin(kh)];
    const deviation = Math.hypot(
      gain[0] - Math.hypot(re, im) / (1 + theta * diffusion),
      phase[0] - Math.atan2(im, re),
    );
    return { deviation, what: 'the gap in gain and phase' };
  },
});

export default [groupVelocity, memorylessLimit];
