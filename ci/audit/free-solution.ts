// Solutions that need no source, for solvers that take none and to tell a fault of the source from any other.
// With coefficients uniform in space, a wave decays as it drifts:
//   c = exp(−∫r) · (level + exp(−k²∫D) · sin(k·(x − ∫u) + φ))
// The same wave in ξ(x) solves the equation with the diffusivity D/ξ′² and the velocity u/ξ′ + (D/ξ′²)′/2.
import { derivative, print } from '../../solvers/contract/index.js';
import { angleAlong, DECAY, diffusivityOf, distanceAlong, EBB, type Edge, type Ingredients } from './box.js';
import { inSpace, inTime, type Recipe, type Variation } from './recipe.js';

const WARP = 0.2;

const now = (size: number, variation: Variation): string =>
  variation === 'none' ? '0' : inTime(variation) ? `${size}*${EBB.factor}` : `${size}`;
const sofar = (size: number, variation: Variation): string =>
  variation === 'none' ? '0' : `${size}*${inTime(variation) ? EBB.integral : 't'}`;

/** A mode with no gradient at the outlet, in a flow slow enough for it to be smooth. */
function outflowMode(
  recipe: Recipe,
  edges: readonly Edge[],
  edge: Edge,
  plain: Ingredients,
): Ingredients | undefined {
  if (recipe.isFaint || recipe.diffusivity !== 'constant' || !['none', 'constant'].includes(recipe.velocity))
    return undefined;
  const diffusivity = diffusivityOf(recipe);
  const wavenumber = edge.sides[0] === edge.sides[1] ? Math.PI / edge.length : edge.wavenumber;
  const rate = edge.direction / edge.length;
  const s = `(${edge.name} - ${edge.sides[0] === 'outflow' ? edge.low : edge.high})`;
  const shape = `exp(${rate}*${s})*(cos(${wavenumber}*${s}) - ${rate / wavenumber}*sin(${wavenumber}*${s}))`;
  return {
    ...plain,
    velocity: plain.velocity.with(edges.indexOf(edge), String(2 * diffusivity * rate)),
    exact: `exp(${-diffusivity * (wavenumber ** 2 + rate ** 2)}*t)*${shape}`,
  };
}

function withoutReaction(recipe: Recipe, edges: readonly Edge[]): Ingredients | undefined {
  const { velocity, diffusivity } = recipe;
  const size = diffusivityOf(recipe);
  const along = edges.filter(({ varies }) => varies);
  const wave = (warp: string, signs: number[], phase: number): string => {
    const angles = along.map(
      (edge, index) =>
        `${signs[index]}*${edge.wavenumber}*(${distanceAlong(edge)} + ${warp} - ${sofar(edge.speed, velocity)})`,
    );
    const square = along.reduce((sum, { wavenumber }, index) => sum + (signs[index] * wavenumber) ** 2, 0);
    return `exp(${sofar(-square * size, diffusivity)})*sin(${angles.join(' + ')} + ${phase})`;
  };
  const waves = (warp = '0'): string =>
    `${wave(warp, [1, 1, 1], 1.9)} + ${along.length === 1 ? `0.2*${wave(warp, [2], 2.7)}` : `0.4*${wave(warp, [1, 0, 0], 2.7)}`}`;
  const plain = {
    exact: waves(),
    velocity: edges.map(({ speed }) => now(speed, velocity)),
    diffusivity: now(size, diffusivity),
    reaction: '0',
  };
  const hasOutlet =
    diffusivity !== 'none' && along.some(({ sides }) => sides !== 'periodic' && sides.includes('outflow'));
  if (!hasOutlet && !inSpace(velocity) && !inSpace(diffusivity)) return plain;
  if (along.length > 1) return undefined;
  const [edge] = along;
  if (hasOutlet) return outflowMode(recipe, edges, edge, plain);
  const [warp, slope] = [
    `${WARP / edge.wavenumber}*sin(${angleAlong(edge)} + 2)`,
    `(1 + ${WARP}*cos(${angleAlong(edge)} + 2))`,
  ];
  // Without flow, a steady flux through a medium of varying diffusivity.
  if (velocity === 'none')
    return edge.sides === 'periodic'
      ? undefined
      : {
          ...plain,
          diffusivity: `${plain.diffusivity}/${slope}`,
          exact: `2*(${distanceAlong(edge)} + ${warp})/${edge.length} - 1`,
        };
  if (!inSpace(velocity) || edge.direction === 0 || (diffusivity !== 'none' && !inSpace(diffusivity)))
    return undefined;
  const warped = `${plain.diffusivity}/${slope}^2`;
  const index = edges.indexOf(edge);
  return {
    ...plain,
    exact: waves(warp),
    diffusivity: warped,
    velocity: plain.velocity.with(
      index,
      `${plain.velocity[index]}/${slope} + (${print(derivative(warped, edge.name))})/2`,
    ),
  };
}

/** Undefined if no such solution is known for the recipe. */
export function freeSolution(recipe: Recipe, edges: readonly Edge[]): Ingredients | undefined {
  const { reaction, isNonlinear, solution, hasNegatives } = recipe;
  const passive =
    isNonlinear || inSpace(reaction) || solution !== 'moving' ? undefined : withoutReaction(recipe, edges);
  return (
    passive && {
      ...passive,
      reaction: `${now(-DECAY, reaction)}*c`,
      exact: `exp(${sofar(-DECAY, reaction)})*(${passive.exact} + ${hasNegatives ? 0.15 : 3})`,
    }
  );
}
