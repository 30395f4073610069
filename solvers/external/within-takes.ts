// A user's solver is never sent a transport problem outside what it `takes`: it might answer a different one.
import {
  constantValue,
  dependsOn,
  isZero,
  refuse,
  TERMS,
  type Problem,
  type Term,
} from '../contract/index.js';
import { AXES, axesOf, typeOfSide, type TransportProblem } from '../contract/kinds/transport.js';
import type { ExternalEntry } from './entry.js';

type Takes = ExternalEntry['takes'];

/** What the problem needs that the solver does not take, as a phrase. */
function beyondTakes(problem: TransportProblem, takes: Takes): string | undefined {
  const axes = axesOf(problem);
  if (!takes.dimensions.includes(axes.length)) return `problems of ${axes.length} dimension(s)`;
  if (problem.steady && !takes.steady) return 'steady problems';
  if (problem.order < 1 && !takes.fractional) return 'a fractional time derivative';
  const term = TERMS.find(
    (name) => !takes.terms.includes(name) && ![problem[name] ?? 0].flat().every(isZero),
  );
  if (term) return `a ${term} term`;
  const types = axes.flatMap(({ sides }) => (sides === 'periodic' ? [sides] : sides.map(typeOfSide)));
  const type = types.find((each) => !takes.boundaries.includes(each));
  if (type) return `${type} sides`;
  const walls = axes.flatMap(({ sides }) => (sides === 'periodic' ? [] : sides));
  const robin = walls.flatMap((side) =>
    side !== 'outflow' && 'robin' in side ? [side.robin.a, side.robin.b] : [],
  );
  const coefficients = [...(problem.velocity ?? []), problem.diffusivity, ...robin];
  const varies =
    coefficients.some((each) => constantValue(each) === undefined) ||
    dependsOn(problem.reaction, ...AXES, 't');
  return varies && takes.coefficients === 'constant' ? 'coefficients that vary' : undefined;
}

/** The problem as it is sent: with every term that the solver takes, zero or not, and no other. */
export function narrowedTo(takes: Takes, problem: TransportProblem): Problem {
  const beyond = beyondTakes(problem, takes);
  if (beyond) refuse(`its "takes" does not include ${beyond}`);
  const isSent = (key: string): boolean =>
    TERMS.includes(key as Term)
      ? takes.terms.includes(key as Term)
      : key === 'steady'
        ? takes.steady
        : key !== 'order' || takes.fractional;
  const whole = { ...problem, velocity: axesOf(problem).map(({ velocity }) => velocity) };
  return Object.fromEntries(Object.entries(whole).filter(([key]) => isSent(key))) as Problem;
}
