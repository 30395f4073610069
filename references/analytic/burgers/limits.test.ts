import { describe, expect, it } from 'vitest';
import burgers from '../../../solvers/contract/kinds/burgers.js';
import { expectStoredValues } from '../transport/testing/stored-values.js';
import burgersRelease from './burgers-release.js';
import coleHopf from './cole-hopf.js';

const applier =
  (limit, base) =>
  (changes = {}) =>
    limit.apply(burgers.read({ kind: 'burgers', ask: { moments: { t: [1] } }, ...base, ...changes }));
const stored = (name) => new URL(`./${name}.arrow`, import.meta.url);

describe('cole-hopf', () => {
  const apply = applier(coleHopf, {
    domain: { x: [0, 2 * Math.PI] },
    advection: 1.5,
    diffusivity: 1 / 64,
    initial: '0.5+2*sin(2*x+1)',
  });
  it('matches the Bessel series through a front, where that cancels by 40 digits', () =>
    expectStoredValues(apply(), stored('cole-hopf'), 1e-12));
  it('is plain diffusion without advection', () =>
    expect(apply({ advection: 0 }).probe({ t: 4, x: 0 }, 0).c).toBeCloseTo(
      0.5 + 2 * Math.sin(1) * Math.exp(-0.25),
      13,
    ));
  it.each([
    [{ initial: 'sin(x)+sin(2*x)/1000' }, /U \+ A·sin/],
    [{ initial: 'sin(1.5*x)' }, /whole number of waves/],
    [{ releases: [{ x: 1, mass: 1 }] }, /no releases/],
  ])('rejects %j', (changes, why) => expect(() => apply(changes)).toThrow(why));
});

describe('burgers-release', () => {
  const apply = applier(burgersRelease, {
    domain: { x: [-12, 12] },
    advection: -12,
    diffusivity: 0.25,
    releases: [{ x: 1, mass: 2 }],
  });
  it('matches the closed form where 1 + q is below round-off', () =>
    expectStoredValues(apply(), stored('burgers-release')));
  it.each([0, 3])('keeps the mass for a = %d', (advection) =>
    expect(apply({ advection }).moments({ t: 1 }, 0).mass).toBeCloseTo(2, 11),
  );
  it.each([
    [{ ask: { moments: { t: [0, 1] } } }, /t > 0/],
    [{ domain: { x: [-5, 5] } }, /half way round/],
    [{ initial: 1 }, /one release/],
  ])('rejects %j', (changes, why) => expect(() => apply(changes)).toThrow(why));
});
