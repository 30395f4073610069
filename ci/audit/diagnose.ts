// From the smallest failing problem to its suspects.
import type { Takes } from '../../solvers/contract/index.js';
import { AXES } from '../../solvers/contract/kinds/transport.js';
import { listed, titleOf } from './describe.js';
import { forcingFor, plainWall, throughFlow, type AxisRecipe, type Recipe } from './recipe.js';
import type { Shrunk } from './shrink.js';
import { RANK, type Need, type Suspect } from './simplifications.js';

export interface Diagnosis {
  /** Likeliest first. */
  suspects: Suspect[];
  /** When the fault shows; missing if it needs nothing in particular. */
  condition?: string;
  /** What else was tried, and what that rules out. */
  clue?: string;
}

/** The same solution with walls in place of periodic axes. */
function walledIn(recipe: Recipe, takes: Takes): Recipe | undefined {
  const wall = plainWall(takes);
  if (!wall || !recipe.axes.some(({ sides, varies }) => sides === 'periodic' && varies)) return undefined;
  const diffuses = takes.terms.includes('diffusivity');
  const sidesOf = ({ sides, direction, varies }: AxisRecipe): AxisRecipe['sides'] =>
    sides !== 'periodic' || !varies
      ? sides
      : diffuses
        ? [wall, wall]
        : (throughFlow(takes, direction) ?? sides);
  const needsDiffusion = diffuses && recipe.diffusivity === 'none';
  return {
    ...recipe,
    ...(needsDiffusion && { diffusivity: 'constant', isFaint: wall === 'value' }),
    axes: recipe.axes.map((axis) => ({
      ...axis,
      sides: sidesOf(axis),
      keepsPeriod: axis.sides === 'periodic',
    })),
  };
}

/** Diffusion in place of flow, or flow in place of diffusion. */
function otherTransport(recipe: Recipe, takes: Takes): Recipe | undefined {
  if (recipe.velocity !== 'none')
    return takes.terms.includes('diffusivity')
      ? { ...recipe, velocity: 'none', diffusivity: 'constant' }
      : undefined;
  const axes = recipe.axes.map((axis): AxisRecipe => ({
    ...axis,
    direction: 1,
    sides: axis.sides === 'periodic' ? axis.sides : (throughFlow(takes, 1) ?? axis.sides),
  }));
  const isOpen = axes.every(({ sides }) => sides === 'periodic' || sides.includes('outflow'));
  return takes.terms.includes('velocity')
    ? { ...recipe, axes, velocity: 'constant', ...(isOpen ? { diffusivity: 'none' } : { isFaint: true }) }
    : undefined;
}

/** For a fault that needs nothing but some transport. */
async function inTheCore({ recipe, outcome, shows }: Shrunk, takes: Takes): Promise<Diagnosis> {
  const forcing = forcingFor(takes);
  const tried = (other: Recipe | undefined): Promise<boolean | undefined> | undefined =>
    other && shows(other);
  const forced = (solution: Recipe['solution']): Recipe | undefined =>
    forcing && {
      ...recipe,
      forcing,
      solution,
      hasNegatives: recipe.hasNegatives || solution === 'from-zero',
    };
  const [atStart, whenStill] = await Promise.all([
    shows({ ...recipe, times: 'start' }),
    tried(forced('still')),
  ]);
  if (atStart) {
    if (!(await tried(forced('from-zero'))))
      return {
        suspects: ['initial'],
        clue: `The field is wrong at t = 0 already${forcing ? ', and a solution that starts from zero comes out right' : ''}.`,
      };
    return {
      suspects: outcome.fault === 'stall' ? ['output', 'geometry'] : ['geometry', 'output'],
      clue: 'The field is wrong at t = 0, and also when it starts from zero: its values and its coordinates do not match.',
    };
  }
  if (whenStill === false)
    return {
      suspects: ['time'],
      clue: 'A solution that does not change in time comes out right, so the fault is in the time steps.',
    };
  const term = recipe.velocity === 'none' ? 'diffusivity' : 'velocity';
  const [own, other] = term === 'velocity' ? ['flow', 'diffusion'] : ['diffusion', 'flow'];
  const withOther = await tried(otherTransport(recipe, takes));
  if (withOther)
    return {
      suspects: whenStill ? ['geometry'] : ['time', 'geometry'],
      clue: `Flow alone and diffusion alone both fail${whenStill ? ', even for a solution that does not change in time, which points to the grid spacing' : ''}.`,
    };
  const along =
    recipe.axes.length > 1
      ? ` along ${listed(recipe.axes.flatMap(({ varies }, axis) => (varies ? AXES[axis] : [])))}`
      : '';
  if (withOther === false)
    return {
      suspects: [term],
      condition: own + along,
      clue: `With ${other} in its place the answer is right.`,
    };
  return { suspects: [term, whenStill ? 'geometry' : 'time'] };
}

/** An answer that is unusable, rather than inaccurate, says much by itself. */
function toldBy({ fault, flaw }: Shrunk['outcome']): Suspect | undefined {
  if (flaw === 'wrong-time') return 'time';
  if (flaw === 'short-of-domain') return 'geometry';
  return fault === 'stray' || fault === 'shape' ? 'output' : undefined;
}

export async function diagnose(shrunk: Shrunk, takes: Takes): Promise<Diagnosis> {
  const { recipe, outcome, shows } = shrunk;
  const isInaccurate = outcome.fault === 'stall' || outcome.fault === 'inaccuracy';
  const walled = shrunk.needs.some(({ rank }) => rank <= RANK.walls) ? undefined : walledIn(recipe, takes);
  const wraps: Need[] =
    walled && (await shows(walled)) === false
      ? [{ suspect: 'boundary:periodic', phrase: 'a `periodic` axis', rank: RANK.walls }]
      : [];
  const all = [...wraps, ...shrunk.needs];
  // A need is left out where a narrower one implies it.
  const isImplied = (need: Need, index: number): boolean =>
    all
      .slice(0, index)
      .some(
        ({ suspect, rank }) =>
          (suspect === need.suspect && (rank < need.rank || rank === RANK.transport)) ||
          (rank === RANK.side && need.rank === RANK.walls),
      );
  const needs = all.filter((need, index) => !isImplied(need, index));
  const told = toldBy(outcome);
  const telling = needs.filter(({ rank }) => rank < RANK.transport);
  const condition = listed(needs.map(({ phrase }) => phrase)) || undefined;
  if (!isInaccurate) {
    const last = outcome.fault === 'blow-up' ? 'time' : 'output';
    return {
      suspects: [
        ...new Set<Suspect>([
          ...(told ? [told] : []),
          ...needs.map(({ suspect }) => suspect),
          ...(told || telling.length > 0 ? [] : ([last] as const)),
        ]),
      ],
      condition,
    };
  }
  if (telling.length === 0) return { condition, ...(await inTheCore(shrunk, takes)) };
  const suspects = [...new Set(telling.map(({ suspect }) => suspect))];
  const forcing = forcingFor(takes);
  const isTemporal =
    forcing &&
    telling[0].rank !== RANK.signs &&
    (await shows({ ...recipe, forcing, solution: 'still' })) === false;
  if (telling[0].rank === RANK.signs)
    return {
      suspects,
      condition,
      clue: 'The same problem shifted above zero comes out right: look for clipping, or an absolute value.',
    };
  return {
    suspects,
    condition,
    clue: isTemporal
      ? 'A solution that does not change in time comes out right: look at the time at which the data are taken.'
      : undefined,
  };
}

export function evidenceOf(
  { recipe, outcome }: Shrunk,
  { condition, clue }: Diagnosis,
  ideal: string,
): string {
  const found = condition
    ? `${ideal} except with ${condition}, where ${outcome.symptom}`
    : `Even on the simplest problem (${titleOf(recipe)}), ${outcome.symptom}`;
  return [`${found[0].toUpperCase()}${found.slice(1)}.`, clue].filter(Boolean).join(' ');
}
