// A manufactured solution: two waves and a uniform swell, under coefficients that vary as the recipe says.
import { angleAlong, DECAY, diffusivityOf, distanceAlong, EBB, type Edge, type Ingredients } from './box.js';
import { inSpace, inTime, type Recipe, type Variation } from './recipe.js';

/** At an outflow side the angle stands still, so the solution has no gradient there. */
function phaseAlong(edge: Edge): string {
  const { sides, varies, name, high, length } = edge;
  if (!varies || sides === 'periodic' || !sides.includes('outflow')) return angleAlong(edge);
  if (sides.every((side) => side === 'outflow')) return `cos(pi*${distanceAlong(edge)}/${length})`;
  return `2.2*(${sides[0] === 'outflow' ? distanceAlong(edge) : `(${high} - ${name})`}/${length})^2`;
}

function solutionOf({ solution, hasNegatives }: Recipe, edges: readonly Edge[]): string {
  const phases = edges.filter(({ varies }) => varies).map(phaseAlong);
  const t = solution === 'still' ? '0' : 't';
  const second = phases.length === 1 ? `2*${phases[0]}` : phases[0];
  const waves = `sin(${phases.join(' + ')} - 2.3*${t} + 1.9) + ${phases.length === 1 ? 0.2 : 0.4}*cos(${second} + 3.1*${t} + 1.1) + 0.5*cos(5*${t} + 0.9)`;
  const walled = edges.filter(({ sides }) => sides !== 'periodic');
  const window =
    solution === 'quiet'
      ? walled.map((edge) => `sin(pi*${distanceAlong(edge)}/${edge.length})^4`)
      : solution === 'from-zero'
        ? ['sin(4*t)']
        : [];
  return `${[...window, `(${waves} - 0.3)`].join('*')} + ${hasNegatives ? 0 : 3}`;
}

export function forcedSolution(recipe: Recipe, edges: readonly Edge[]): Ingredients {
  const ripple = (phase: number): string => `sin(${edges.map(angleAlong).join(' + ')} + ${phase})`;
  const varied = (size: number, variation: Variation, shape: string): string =>
    variation === 'none'
      ? '0'
      : [
          size,
          ...(inSpace(variation) ? [`(${shape})`] : []),
          ...(inTime(variation) ? [EBB.factor] : []),
        ].join('*');
  const flow = ({ speed, sides }: Edge, index: number): string =>
    varied(
      speed,
      recipe.velocity,
      recipe.reverses && sides === 'periodic'
        ? `0.3 + ${ripple(2 + 1.5 * index)}`
        : `1 + 0.3*${ripple(2 + 1.5 * index)}`,
    );
  return {
    exact: solutionOf(recipe, edges),
    velocity: edges.map(flow),
    diffusivity: varied(diffusivityOf(recipe), recipe.diffusivity, `1 + 0.35*${ripple(0.8)}`),
    reaction: `${varied(-DECAY, recipe.reaction, `1 + 0.4*${ripple(4.4)}`)}*c${recipe.isNonlinear ? ' - 0.3*c^2' : ''}`,
  };
}
