// φ_t = D φ_zz + reaction across periodic slabs: explicit three-point diffusion, Strang-split from the chemistry.
import {
  askedValues,
  Count,
  defineSolver,
  refuse,
  requireMemory,
  tabulate,
  type Row,
} from '../../contract/index.js';
import homogeneousMixing, { type HomogeneousMixingProblem } from '../../contract/kinds/homogeneous-mixing.js';
import { march } from '../../numerics/march.js';
import { requireWork } from '../require-work.js';
import { momentsRow, react, requireTractableChemistry, unreacted } from './mixture.js';
import { interfacesOf } from './variance.js';

/** The share of each cell that stream 1 fills. */
function cellAverages(slabs: readonly number[], cells: number): Float64Array {
  const edges = interfacesOf(slabs).map((place, _, all) => (place / all[slabs.length]) * cells);
  const averages = new Float64Array(cells);
  for (let slab = 0; slab < slabs.length; slab += 2) {
    const [start, end] = [edges[slab], edges[slab + 1]];
    for (let cell = Math.floor(start); cell < end; cell++)
      averages[cell] += Math.min(end, cell + 1) - Math.max(start, cell);
  }
  return averages;
}

function diffuse(values: Float64Array, fourier: number): void {
  const last = values.length - 1;
  const first = values[0];
  let before = values[last];
  for (let cell = 0; cell <= last; cell++) {
    const own = values[cell];
    values[cell] += fourier * (before - 2 * own + (cell < last ? values[cell + 1] : first));
    before = own;
  }
}

/** The step for which DΔt/h² = 1/4. */
function largestStepOf({ slabs = [1], diffusivity = 1 }: HomogeneousMixingProblem, cells: number): number {
  return (interfacesOf(slabs)[slabs.length] / cells) ** 2 / (4 * diffusivity);
}

function cellSteps(problem: HomogeneousMixingProblem, cells: number): number {
  return (cells * askedValues(problem.ask, 't').at(-1)!) / largestStepOf(problem, cells);
}

export default defineSolver({
  name: 'lamellar-reaction-diffusion',
  title: 'Reaction and diffusion resolved across periodic slabs',
  kinds: [homogeneousMixing],
  tables: ['moments'],
  settings: { resolution: Count({ default: 1024, minimum: 2, description: 'Cells in one period' }) },
  claims: ['species-balance', 'mirrored-streams', 'falling-variance'],
  order: () => 2,
  cost: (problem, { resolution }) => 3e-8 * cellSteps(problem, resolution),

  solve(problem, { resolution }, context) {
    const { slabs, feed, rates, ask } = problem;
    if (!slabs) refuse('it resolves slabs, so it needs "slabs" and "diffusivity"; giem takes a mixingRate');
    const times = askedValues(ask, 't');
    requireMemory(56 * resolution, `${resolution} cells`);
    requireWork(cellSteps(problem, resolution), 'cell updates', 'lower resolution or ask for earlier times');
    requireTractableChemistry(problem, resolution, times[times.length - 1]);

    const mixture = unreacted(cellAverages(slabs, resolution), feed);
    const scalars = Object.values(mixture);
    const weights = new Float64Array(resolution).fill(1 / resolution);
    const largest = largestStepOf(problem, resolution);
    const rows = new Map<number, Row>();
    // A step's closing half of the chemistry is done together with the opening half of the next.
    let owed = 0;
    function advance(_: number, step: number): void {
      react(mixture, rates, owed + step / 2);
      for (const scalar of scalars) diffuse(scalar, step / (4 * largest));
      owed = step / 2;
    }
    function arrive(time: number): void {
      react(mixture, rates, owed);
      owed = 0;
      rows.set(time, momentsRow(mixture, weights));
    }
    march(times, { largestStep: () => largest, advance, arrive }, context);
    return { moments: tabulate(ask.moments, ({ t }) => rows.get(t)!) };
  },
});
