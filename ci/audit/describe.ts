// Recipes in words.
import { AXES } from '../../solvers/contract/kinds/transport.js';
import type { Order } from '../../solvers/contract/index.js';
import type { Recipe, Variation } from './recipe.js';

const VARYING = {
  constant: '',
  time: ' varying in time',
  space: ' varying in space',
  both: ' varying in space and time',
};

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const sideName = (axis: number, end: number): string => `${end === 0 ? 'low' : 'high'} ${AXES[axis]}`;

export function orderInWords(order: Order): string {
  if (order === 'spectral') return 'spectrally accurate';
  const ordinal = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'][order - 1];
  return ordinal ? `${ordinal} order` : `of order ${order}`;
}

export function titleOf(recipe: Recipe): string {
  const { axes, velocity, diffusivity, reaction, isNonlinear, isFaint, forcing } = recipe;
  const terms: [string, Variation][] = [
    ['flow', velocity],
    [isFaint ? 'faint diffusion' : 'diffusion', diffusivity],
    [isNonlinear ? 'a nonlinear reaction' : 'decay', reaction],
  ];
  const present = terms.filter((term): term is [string, keyof typeof VARYING] => term[1] !== 'none');
  const isAlike = present.every(([, variation]) => variation === present[0][1]);
  const physics = listed(
    present.map(([name, variation], index) =>
      isAlike && index < present.length - 1 ? name : name + VARYING[variation],
    ),
  );
  const sides = axes.map(
    ({ sides: own, direction }, axis) =>
      `${AXES[axis]} ${own === 'periodic' ? own : own.join(direction > 0 ? ' → ' : direction < 0 ? ' ← ' : ' | ')}`,
  );
  return `${axes.length}D ${physics || 'growth'}${forcing === 'source' ? ', with a source' : ''}; ${sides.join(', ')}`;
}
