// The problems with which an audit starts: between them, every feature that the solver takes.
import type { Takes } from '../../solvers/contract/index.js';
import { exerciseOf } from './problem.js';
import {
  forcingFor,
  isWellPosed,
  normalised,
  plainWall,
  throughFlow,
  withoutSpace,
  withoutTime,
} from './recipe.js';
import type { AxisRecipe, Recipe, Variation, Wall } from './recipe.js';

type Sides = AxisRecipe['sides'] | undefined;

/** Gives up as little as it must for a solution without forcing to be known. */
function solvable(recipe: Recipe, lead: number): Recipe[] {
  const linear = { ...recipe, isNonlinear: false, reaction: withoutSpace(recipe.reaction) };
  const alongOne = {
    ...linear,
    axes: recipe.axes.map((axis, index) => ({ ...axis, varies: index === lead })),
  };
  const uniform = (each: Recipe, level: (variation: Variation) => Variation): Recipe => ({
    ...each,
    velocity: level(each.velocity),
    diffusivity: level(each.diffusivity),
  });
  const options = [
    recipe,
    linear,
    alongOne,
    uniform(linear, withoutSpace),
    uniform(alongOne, (variation) => withoutTime(withoutSpace(variation))),
  ];
  return options.map(normalised).filter(exerciseOf).slice(0, 1);
}

/** `isFirst` is for the solver's lowest dimension, which gets the widest choice. */
export function battery(takes: Takes, dimensions: number, isFirst: boolean): Recipe[] {
  const { terms, boundaries } = takes;
  const varying = takes.coefficients === 'constant' ? 'constant' : 'both';
  const term = (name: 'velocity' | 'diffusivity' | 'reaction', variation: Variation = varying): Variation =>
    terms.includes(name) ? variation : 'none';
  const full: Omit<Recipe, 'axes'> = {
    velocity: term('velocity'),
    reverses: false,
    diffusivity: term('diffusivity'),
    isFaint: false,
    reaction: term('reaction'),
    isNonlinear: true,
    robinVaries: varying === 'both',
    forcing: forcingFor(takes),
    solution: 'moving',
    hasNegatives: true,
    isOffset: true,
    box: 'even',
    times: 'end',
  };
  const constant = {
    velocity: term('velocity', 'constant'),
    diffusivity: term('diffusivity', 'constant'),
    reaction: term('reaction', 'constant'),
    isNonlinear: false,
  };
  const free = { ...constant, reaction: 'none', forcing: undefined } as const;

  /** The flow runs one way along x and the other way along y. */
  function make(
    sidesOf: (axis: number, direction: number) => Sides,
    way: 1 | -1,
    change: Partial<Recipe> = {},
  ): Recipe[] {
    const axes = Array.from({ length: dimensions }, (_, axis) => {
      const direction = (axis % 2 === 0 ? way : -way) as 1 | -1;
      return { sides: sidesOf(axis, direction), direction, varies: true };
    });
    if (!axes.every((axis): axis is typeof axis & AxisRecipe => axis.sides !== undefined)) return [];
    return solvable({ ...full, ...change, axes }, way === 1 ? 0 : dimensions - 1).filter((recipe) =>
      isWellPosed(recipe, takes),
    );
  }

  const walls = (['value', 'gradient', 'robin'] as const).filter((type) => boundaries.includes(type));
  const wall: Wall | undefined = plainWall(takes) ?? (boundaries.includes('outflow') ? 'outflow' : undefined);
  const periodic: Sides = boundaries.includes('periodic') ? 'periodic' : undefined;
  const walled: Sides = wall && [wall, wall];
  const open = (_: number, direction: number): Sides => throughFlow(takes, direction);
  const outlet = (_: number, direction: number): Sides =>
    wall && boundaries.includes('outflow')
      ? direction < 0
        ? ['outflow', wall]
        : [wall, 'outflow']
      : undefined;
  const plainest = (axis: number, direction: number): Sides =>
    periodic ?? (terms.includes('diffusivity') ? walled : open(axis, direction));
  const ways = [1, -1] as const;
  const uneven = isFirst || dimensions === 2 ? 'uneven' : 'even';
  const recipes = [
    ...ways.slice(0, isFirst ? 2 : 1).flatMap((way) =>
      make((axis, direction) => periodic ?? open(axis, direction), way, {
        ...free,
        diffusivity: 'none',
        times: way === 1 ? 'several' : 'end',
      }),
    ),
    ...make(plainest, 1, { ...free, velocity: 'none', box: uneven }),
    ...make(plainest, -1, { ...constant, box: uneven, times: 'several' }),
    ...(isFirst ? make(() => walled ?? periodic, 1, { velocity: 'none', isNonlinear: false }) : []),
    ...(isFirst ? make(open, -1, { isFaint: true, diffusivity: constant.diffusivity }) : []),
    ...make(() => periodic, 1, { reverses: true }),
    ...ways
      .slice(0, isFirst ? 2 : 1)
      .flatMap((way) =>
        walls.flatMap((_, turn) =>
          make((axis) => [walls[(turn + axis) % walls.length], walls[(turn + axis + 1) % walls.length]], way),
        ),
      ),
    ...ways.flatMap((way) => make(outlet, way)),
    ...(dimensions > 1
      ? ways.flatMap((way) =>
          make(
            (axis, direction) =>
              axis % 2 === Number(way === 1) ? periodic : (outlet(axis, direction) ?? walled),
            way,
            constant,
          ),
        )
      : []),
  ];
  return [...new Map(recipes.map((recipe) => [JSON.stringify(recipe), recipe])).values()];
}
