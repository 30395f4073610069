// One implicit step of the thin-shear-layer k–ε equations. For q = U, k, ε, with * at the station before:
//     F*(q − q*) = Σ_faces E(q_neighbour − q) + source·A·Δx,      Γ = ν + ν_t/σ,   σ = 1, 1, 1.3.
// The sources are −dp/dx, which keeps ΣF; Π − ε; and (1.44Π − 1.92ε)ε/k, with Π = ν_t(∂U/∂y)².
import { factorTridiagonal, type Tridiagonal } from '../../numerics/tridiagonal-solver.js';
import { dot } from '../../numerics/vectors.js';
import { eddyViscosity, exchangeOf, flowsOf, squaredGradient, type Fields, type Section } from '../section.js';
import { frictionVelocity, KARMAN, wallDrag, type Wall } from './wall-law.js';

const RELAXATION = 0.5;

export interface Duct {
  section: Section;
  walls: Wall[];
  viscosity: number;
}

export function copyOf({ u, k, epsilon }: Fields): Fields {
  return { u: u.slice(), k: k.slice(), epsilon: epsilon.slice() };
}

/** Moves `values` towards `solved`, and returns the largest relative change. */
function relaxTowards(values: Float64Array, solved: Float64Array): number {
  let largest = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const change = RELAXATION * (solved[cell] - values[cell]);
    values[cell] += change;
    largest = Math.max(largest, Math.abs(change / values[cell]));
  }
  return largest;
}

/** Improves `fields`, a slab of `length` after `before`, by one round of linear solves with implicit sinks. */
export function iterate(
  { section, walls, viscosity }: Duct,
  before: Fields,
  length: number,
  fields: Fields,
): { change: number; pressureGradient: number } {
  const { u, k, epsilon } = fields;
  const { areas } = section;
  const volumes = areas.map((area) => area * length);
  const [entering, leaving] = [flowsOf(section, before), flowsOf(section, fields)];
  const turbulent = eddyViscosity(fields);
  const frequency = epsilon.map((rate, cell) => rate / k[cell]);

  function matrixOf(prandtl: number, sinkPerFrequency: number): Tridiagonal {
    const diffusivity = turbulent.map((eddy) => viscosity + eddy / prandtl);
    const { lower, upper } = exchangeOf(section, length, diffusivity, entering, leaving);
    const diagonal = entering.map(
      (flow, cell) => flow + lower[cell] + upper[cell] + sinkPerFrequency * frequency[cell] * volumes[cell],
    );
    return { lower: lower.map((value) => -value), diagonal, upper: upper.map((value) => -value) };
  }

  const momentum = matrixOf(1, 0);
  for (const wall of walls)
    momentum.diagonal[wall.cell] += wallDrag(wall, k[wall.cell], viscosity) * wall.perimeter * length;
  const [coasting, pushed] = [entering.map((flow, cell) => flow * before.u[cell]), volumes.slice()];
  [coasting, pushed].forEach(factorTridiagonal(momentum));
  const pressureGradient = (dot(coasting, areas) - dot(before.u, areas)) / dot(pushed, areas);
  const velocity = coasting.map((value, cell) => value - pressureGradient * pushed[cell]);
  const velocityChange = relaxTowards(u, velocity);

  const production = squaredGradient(section, u).map((square, cell) => turbulent[cell] * square);
  for (const wall of walls) {
    const stress = wallDrag(wall, k[wall.cell], viscosity) * Math.abs(u[wall.cell]);
    production[wall.cell] = (stress * frictionVelocity(k[wall.cell])) / (KARMAN * wall.distance);
  }
  const energy = entering.map((flow, cell) => flow * before.k[cell] + production[cell] * volumes[cell]);
  factorTridiagonal(matrixOf(1, 1))(energy);
  const energyChange = relaxTowards(k, energy);

  const decay = matrixOf(1.3, 1.92);
  const dissipation = entering.map(
    (flow, cell) => flow * before.epsilon[cell] + 1.44 * production[cell] * frequency[cell] * volumes[cell],
  );
  for (const { cell, distance } of walls) {
    [decay.lower[cell], decay.diagonal[cell], decay.upper[cell]] = [0, 1, 0];
    dissipation[cell] = frictionVelocity(k[cell]) ** 3 / (KARMAN * distance);
  }
  factorTridiagonal(decay)(dissipation);
  return { change: Math.max(velocityChange, energyChange, relaxTowards(epsilon, dissipation)), pressureGradient };
}
