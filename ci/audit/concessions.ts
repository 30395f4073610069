// What a solver may fairly decline although it takes the term. These are tried in turn on a refusal.
import { normalised, withoutSpace, withoutTime, type Recipe } from './recipe.js';

export interface Concession {
  what: string;
  apply(recipe: Recipe): Recipe;
}

function dropping(what: string, change: (recipe: Recipe) => Partial<Recipe>): Concession {
  return { what, apply: (recipe) => normalised({ ...recipe, ...change(recipe) }) };
}

function concessions(): Concession[] {
  return [
    dropping('a nonlinear reaction', () => ({ isNonlinear: false })),
    dropping('Robin coefficients that vary', () => ({ robinVaries: false })),
    dropping('several times in one solve', () => ({ times: 'end' })),
    dropping('a flow that runs both ways', () => ({ reverses: false })),
    dropping('negative values', () => ({ hasNegatives: false })),
    ...(['reaction', 'diffusivity', 'velocity'] as const).flatMap((term) => [
      dropping(`a ${term} that varies in time`, (recipe) => ({ [term]: withoutTime(recipe[term]) })),
      dropping(`a ${term} that varies in space`, (recipe) => ({ [term]: withoutSpace(recipe[term]) })),
    ]),
    dropping('any box but the unit one', () => ({ box: 'unit', isOffset: false })),
  ];
}

export const CONCESSIONS: readonly Concession[] = concessions();
