// The 2D eigen-expansion of Etzold, Landel and Dalziel (44), (63), with each mode found by shooting:
//   w_n = 1/(ν_n² I_n),   c = 1 − Σ ν_n w_n A_n e^(−ν_n x),   mean = (Q − Σ w_n e^(−ν_n x))/x
import { Choice, Count, defineSolver, refuse, requireMemory, Type } from '../../contract/index.js';
import type { Answer, SolveContext } from '../../contract/index.js';
import openChannel from '../../contract/kinds/open-channel.js';
import { addScaled } from '../../numerics/vectors.js';
import { channelAnswer } from '../channel-answer.js';
import { FLOW_TABLES, flowOf, flowSettings } from '../flow/index.js';
import { conformalHeight } from '../geometry.js';
import { highestAskedMode, localSherwood, modesTable, transferredBy, type Mode } from '../graetz-series.js';
import { askedDistances, SCALAR_TABLES, scalarTables, type Station } from '../section/scalar-tables.js';
import { discretise, gridSettings, resolutionSetting, type Section } from '../section/section.js';
import { eigenvalueOf, firstModeFrom } from './eigenvalues.js';
import { shoot, type Layers } from './pruefer.js';

const MAX_MODES = 5000;
/** A mode with ν·x above this has decayed to round-off. */
const DECAYED = 36;

interface Truncation {
  modes?: number;
  tail: 'closed' | 'dropped';
}

function layersOf({ problem, yFaces, yCentres, masses }: Section): Layers {
  const faces = yFaces.map((y) => conformalHeight(problem, y));
  const depths = masses.map((_, j) => faces[j + 1] - faces[j]);
  return {
    depths,
    rootDensities: masses.map((mass, j) => Math.sqrt(mass / depths[j])),
    centreDepths: yCentres.map((y, j) => conformalHeight(problem, y) - faces[j]),
  };
}

function modeCount({ problem }: Section, layers: Layers, { modes, tail }: Truncation): number {
  const [nearest] = askedDistances(problem);
  const enough = nearest === undefined ? 1 : firstModeFrom(layers, DECAYED / nearest);
  const count = modes ?? Math.max(enough, highestAskedMode(problem));
  if (!(count <= MAX_MODES)) {
    const advice = modes === undefined && count === enough ? `; use channel-march for x = ${nearest}` : '';
    refuse(`this would take ${count} modes, and the limit is ${MAX_MODES}${advice}`);
  }
  if (tail === 'closed' && !(count >= enough))
    refuse(`x = ${nearest} needs ${enough} modes, not ${count}; raise modes, or set tail to "dropped"`);
  return count;
}

function expand(section: Section, truncation: Truncation, context: SolveContext): Answer {
  const { problem, rows, flowRate } = section;
  const layers = layersOf(section);
  const count = modeCount(section, layers, truncation);
  requireMemory(8 * count * rows, `${count} modes on ${rows} cells`);
  const modes: (Mode & { shape: Float64Array })[] = [];
  for (let n = 1; n <= count; n++) {
    const eigenvalue = eigenvalueOf(layers, n, modes.at(-1)?.eigenvalue ?? 0);
    const shape = new Float64Array(rows);
    const { squaredNorm } = shoot(layers, eigenvalue, shape);
    modes.push({ eigenvalue, weight: 1 / (eigenvalue * (eigenvalue * squaredNorm)), shape });
    context.progress(n / count);
  }
  // The modes left out have decayed, so they have taken up their whole weight.
  const tailWeight =
    truncation.tail === 'closed' ? modes.reduce((rest, { weight }) => rest - weight, flowRate) : 0;

  function* stations(): Generator<Station> {
    for (const x of askedDistances(problem)) {
      const c = new Float64Array(rows).fill(1);
      for (const { eigenvalue, weight, shape } of modes)
        addScaled(c, -eigenvalue * weight * Math.exp(-eigenvalue * x), shape);
      yield { x, c, local: localSherwood(modes, x), mean: (transferredBy(modes, x) + tailWeight) / x };
    }
  }

  return { ...modesTable(problem, modes), ...scalarTables(section, stations()) };
}

export default defineSolver({
  name: 'graetz-shooting',
  title: 'Eigen-expansion of the laterally mixed channel, by Prüfer shooting',
  kinds: [openChannel],
  tables: [...SCALAR_TABLES, 'modes', ...FLOW_TABLES],
  settings: {
    resolution: resolutionSetting(1024),
    ...gridSettings,
    modes: Type.Optional(
      Count({ description: `At most ${MAX_MODES}; by default, enough for the smallest x and every asked n` }),
    ),
    tail: Choice(['closed', 'dropped'], {
      default: 'closed',
      description: 'Whether the mean Sherwood number counts the modes left out; the paper drops them',
    }),
    ...flowSettings,
  },
  order: () => 2,
  claims: ['planar-bounded', 'planar-monotone', 'planar-velocity-scaling', 'planar-small-angle'],
  cost: (_problem, { resolution, modes = 500 }) => 5e-7 * resolution * modes,

  solve(problem, settings, context) {
    if (problem.lateralMixing !== 'perfect')
      refuse(
        `graetz-shooting is two-dimensional: it needs lateralMixing "perfect", not "${problem.lateralMixing}"`,
      );
    const flow = flowOf(problem, settings);
    return channelAnswer(problem, flow, () =>
      expand(discretise(problem, flow, settings, 4), settings, context),
    );
  },
});
