// Fluid elements at fixed shares u of the distribution. The closure's mapping X(u; v) sets how fast each one mixes,
// θ = (X′ − X)/(β − X), and every scalar follows by the GIEM update, Strang-split from the chemistry.
import { tabulate, type Row, type SolveContext, type Table } from '../../contract/index.js';
import { meanOf, type HomogeneousMixingProblem } from '../../contract/kinds/homogeneous-mixing.js';
import { momentsRow, react, requireTractableChemistry, unreacted } from '../homogeneous/mixture.js';
import { varianceHistory } from '../homogeneous/variance.js';
import type { Closure } from './closure.js';
import { GAUSSIAN_BELOW, giemUpdate, thetaOf } from './update.js';

/** Half the nodes for each stream, at the midpoints of equal parts of its share. */
function nodesOf(mean: number, count: number): Record<'shares' | 'weights' | 'xi', Float64Array> {
  const half = count / 2;
  const xi = new Float64Array(count).fill(1, half);
  const weights = xi.map((stream) => (stream ? mean : 1 - mean) / half);
  const shares = weights.map((width, node) => xi[node] * (1 - mean) + ((node % half) + 0.5) * width);
  return { shares, weights, xi };
}

/** The table `moments`. Without a closure the mixing is IEM. */
export function evolve(
  problem: HomogeneousMixingProblem,
  closure: Closure | undefined,
  nodes: number,
  context: SolveContext,
): Table {
  const asked = new Set(problem.ask.moments.t);
  const end = [...asked].reduce((latest, time) => Math.max(latest, time));
  requireTractableChemistry(problem, nodes, end);
  // Steps crowd towards t = 0, where the variance of slabs falls as √t.
  const regular = Array.from({ length: nodes }, (_, step) => end * (step / nodes) ** 2);
  const times = [...new Set([...regular, ...asked])].sort((a, b) => a - b);

  const mean = meanOf(problem);
  const varianceAt = varianceHistory(problem);
  const { shares, weights, xi } = nodesOf(mean, nodes);
  const mappingAt = closure?.mapping(shares);
  const mixture = unreacted(xi, problem.feed);
  const theta = new Float64Array(nodes);
  let mapped: Float64Array = xi.slice();
  let variance = varianceAt(0);

  function mixTo(next: number): void {
    if (!(next < variance)) return;
    const uniform = 1 - Math.sqrt(next / variance);
    if (closure && mappingAt && next > GAUSSIAN_BELOW * mean * (1 - mean)) {
      const [crossing, target] = [closure.crossing(variance, next), mappingAt(next)];
      for (let node = 0; node < nodes; node++)
        theta[node] = thetaOf(mapped[node], target[node], crossing, uniform);
      mapped = target;
    } else theta.fill(uniform);
    for (const scalar of Object.values(mixture)) giemUpdate(scalar, theta, weights);
    variance = next;
  }

  const rows = new Map<number, Row>();
  times.forEach((time, index) => {
    const halfStep = index > 0 ? (time - times[index - 1]) / 2 : 0;
    react(mixture, problem.rates, halfStep);
    mixTo(varianceAt(time));
    react(mixture, problem.rates, halfStep);
    if (asked.has(time)) rows.set(time, momentsRow(mixture, weights));
    context.progress((index + 1) / times.length);
  });
  return tabulate(problem.ask.moments, ({ t }) => rows.get(t)!);
}
