// The mean flow of the jet reactor.
import fc from 'fast-check';
import { decimal, logUniform } from '../generators.js';
import { largestMagnitude, relativeDifference } from '../measures.js';
import { defineProperty } from '../property.js';

const REACTOR = { radius: 0.005, jetRadius: 0.000585, lip: 0.00011, length: 0.1 };
const x = [0, 0.002, 0.02, 0.1];
const kind = 'jet-reactor';

const flows = fc.record({
  jetVelocity: decimal(1, 10),
  resolution: fc.integer({ min: 2, max: 16 }).map((fifth) => 5 * fifth),
});

/** The documented grid: a fifth of the cells in the jet, a geometric run up to 0.8R, and the wall cell. */
function facesOf(cells: number): number[] {
  const { radius, jetRadius } = REACTOR;
  const [width, count] = [(5 * jetRadius) / cells, 0.8 * cells - 1];
  let growth = 2;
  for (let pass = 0; pass < 500; pass++)
    growth = (1 + ((growth - 1) * (0.8 * radius - jetRadius)) / width) ** (1 / count);
  const inner = Array.from({ length: cells / 5 }, (_, face) => face * width);
  const outer = Array.from(
    { length: count + 1 },
    (_, face) => jetRadius + (width * (growth ** face - 1)) / (growth - 1),
  );
  return [...inner, ...outer, radius];
}

const constantFlowRate = defineProperty({
  name: 'constant-flow-rate',
  statement: 'Every section of the documented grid carries what the two streams bring in',
  tolerance: 1e-8,
  trials: 4,
  inputs: () => flows,
  async measure({ jetVelocity, resolution }, solve) {
    const { radius, jetRadius, lip } = REACTOR;
    const faces = facesOf(resolution);
    const y = faces.slice(1).map((outer, cell) => (outer + faces[cell]) / 2);
    const { u } = (await solve({ kind, ...REACTOR, jetVelocity, ask: { flow: { x, y } } }, { resolution }))
      .flow;
    const inflow = jetVelocity * jetRadius ** 2 + radius ** 2 - (jetRadius + lip) ** 2;
    const flowAt = (station: number): number =>
      y.reduce(
        (sum, _, cell) => sum + u[station * resolution + cell] * (faces[cell + 1] ** 2 - faces[cell] ** 2),
        0,
      );
    const errors = x.map((_, station) => flowAt(station) / inflow - 1);
    return { deviation: largestMagnitude(errors), what: 'the relative error of the flow rate' };
  },
});

const positiveTurbulence = defineProperty({
  name: 'positive-turbulence',
  statement: 'U, k and ε are positive everywhere',
  tolerance: 0,
  trials: 4,
  inputs: () => flows,
  async measure({ jetVelocity, resolution }, solve) {
    const problem = { kind, ...REACTOR, jetVelocity, ask: { flow: { x, y: facesOf(80) } } };
    const { u, k, epsilon } = (await solve(problem, { resolution })).flow;
    const deviation = [...u, ...k, ...epsilon].filter((value) => value <= 0).length;
    return { deviation, what: 'the number of values that are not positive' };
  },
});

const dynamicSimilarity = defineProperty({
  name: 'dynamic-similarity',
  statement: 'At equal Reynolds number, a larger or faster reactor has the same friction and scaled pressure',
  tolerance: 1e-6,
  trials: 4,
  inputs: () =>
    fc.record({ jetVelocity: decimal(1, 10), size: logUniform(0.1, 100), speed: logUniform(0.1, 100) }),
  async measure({ jetVelocity, size, speed }, solve) {
    async function wallOf(length: number, velocity: number): Promise<number[]> {
      const lengths = Object.fromEntries(
        Object.entries(REACTOR).map(([key, value]) => [key, value * length]),
      );
      const motion = {
        coflow: velocity,
        jetVelocity: jetVelocity * velocity,
        viscosity: 1e-6 * length * velocity,
      };
      const ask = { wall: { x: x.map((place) => place * length) } };
      const { wall } = await solve({ kind, ...lengths, ...motion, ask }, { resolution: 10 });
      return [...wall.friction, ...wall.pressure.map((pressure) => pressure / velocity ** 2)];
    }
    const deviation = relativeDifference(await wallOf(size, speed), await wallOf(1, 1));
    return { deviation, what: 'the relative difference of friction or pressure' };
  },
});

export default [constantFlowRate, positiveTurbulence, dynamicSimilarity];
