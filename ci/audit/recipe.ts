// An audit's problem as a list of features, each of which can be switched off to see whether a fault needs it.
import type { BoundaryType, Takes } from '../../solvers/contract/index.js';

export type Wall = Exclude<BoundaryType, 'periodic'>;
export type Variation = 'none' | 'constant' | 'time' | 'space' | 'both';

export interface AxisRecipe {
  sides: 'periodic' | [Wall, Wall];
  /** The sign of the velocity. */
  direction: -1 | 0 | 1;
  /** Whether the solution and the coefficients vary along this axis. */
  varies: boolean;
  /** The solution is periodic although the sides are walls. */
  keepsPeriod?: boolean;
}

export interface Recipe {
  axes: AxisRecipe[];
  velocity: Variation;
  /** The flow runs both ways along periodic axes. */
  reverses: boolean;
  diffusivity: Variation;
  /** So little diffusion that the flow sets an explicit solver's time step. */
  isFaint: boolean;
  reaction: Variation;
  isNonlinear: boolean;
  robinVaries: boolean;
  /** The term that carries a manufactured solution's forcing. Without it, the solution is one of the free equation. */
  forcing?: 'source' | 'reaction';
  /** `quiet` is flat and zero at the walls. */
  solution: 'moving' | 'still' | 'from-zero' | 'quiet';
  hasNegatives: boolean;
  isOffset: boolean;
  /** Square cells fit an `even` box at every resolution, and an `uneven` one at none. */
  box: 'unit' | 'even' | 'uneven';
  times: 'several' | 'end' | 'start';
}

export const inSpace = (variation: Variation): boolean => variation === 'space' || variation === 'both';
export const inTime = (variation: Variation): boolean => variation === 'time' || variation === 'both';
export const withoutSpace = (variation: Variation): Variation =>
  inSpace(variation) ? (inTime(variation) ? 'time' : 'constant') : variation;
export const withoutTime = (variation: Variation): Variation =>
  inTime(variation) ? (inSpace(variation) ? 'space' : 'constant') : variation;

export function wallsOf({ axes }: Recipe): Wall[] {
  return axes.flatMap(({ sides }) => (sides === 'periodic' ? [] : sides));
}

export function withAxis(recipe: Recipe, index: number, change: Partial<AxisRecipe>): Recipe {
  return { ...recipe, axes: recipe.axes.with(index, { ...recipe.axes[index], ...change }) };
}

export function forcingFor({ terms, coefficients }: Takes): Recipe['forcing'] {
  return terms.includes('source')
    ? 'source'
    : terms.includes('reaction') && coefficients !== 'constant'
      ? 'reaction'
      : undefined;
}

/** The simplest wall that the solver takes. */
export function plainWall({ boundaries }: Takes): Wall | undefined {
  return (['value', 'gradient', 'robin'] as const).find((type) => boundaries.includes(type));
}

/** A value where the flow enters, and the side that disturbs it least where it leaves. */
export function throughFlow({ boundaries }: Takes, direction: number): [Wall, Wall] | undefined {
  if (!boundaries.includes('value')) return undefined;
  const outlet = boundaries.includes('outflow') ? 'outflow' : 'value';
  return direction < 0 ? [outlet, 'value'] : ['value', outlet];
}

/** Clears features that have no effect, so that equal problems have equal recipes. */
export function normalised(recipe: Recipe): Recipe {
  const flows = recipe.velocity !== 'none' && recipe.axes.some(({ direction }) => direction !== 0);
  return {
    ...recipe,
    axes: recipe.axes.map((axis) => ({ ...axis, direction: flows ? axis.direction : 0 })),
    velocity: flows ? recipe.velocity : 'none',
    reverses:
      recipe.reverses &&
      flows &&
      inSpace(recipe.velocity) &&
      recipe.forcing !== undefined &&
      recipe.axes.some(({ sides }) => sides === 'periodic'),
    isFaint: recipe.isFaint && flows && recipe.diffusivity !== 'none',
    isNonlinear: recipe.isNonlinear && recipe.reaction !== 'none',
    robinVaries: recipe.robinVaries && wallsOf(recipe).includes('robin'),
    box: recipe.axes.length === 1 && recipe.box === 'uneven' ? 'even' : recipe.box,
  };
}

/** Whether a right solver must get it right. Without real diffusion a wall gives a value where the flow enters, and no more. */
export function isWellPosed(recipe: Recipe, takes: Takes): boolean {
  const { axes, velocity, diffusivity, isFaint } = recipe;
  if (!axes.some(({ varies }) => varies)) return false;
  // Most solvers take their time step from these two.
  if (
    velocity === 'none' &&
    diffusivity === 'none' &&
    takes.terms.some((term) => term === 'velocity' || term === 'diffusivity')
  )
    return false;
  return axes.every(({ sides, direction }) => {
    if (sides === 'periodic' || velocity === 'none') return true;
    const [inlet, outlet] = direction < 0 ? sides.toReversed() : sides;
    if (diffusivity !== 'none' && !isFaint) return direction === 0 || inlet !== 'outflow';
    return (
      direction !== 0 &&
      inlet === 'value' &&
      (outlet === 'outflow' || isFaint || !takes.terms.includes('diffusivity'))
    );
  });
}
