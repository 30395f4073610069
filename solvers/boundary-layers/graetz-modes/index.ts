// The 3D eigen-expansion of Etzold, Landel and Dalziel (40)–(43), (60)–(62):
//   K A_n = ν_n m A_n,   c = 1 − Σ k_n A_n e^(−ν_n x),   k_n = Σ m A_n,   w_n = k_n²
import { Count, defineSolver, refuse, requireMemory } from '../../contract/index.js';
import type { Answer, SolveContext } from '../../contract/index.js';
import openChannel from '../../contract/kinds/open-channel.js';
import { factorCholesky } from '../../numerics/banded-cholesky.js';
import { channelAnswer } from '../channel-answer.js';
import { FLOW_TABLES, flowOf, flowSettings } from '../flow/index.js';
import { localSherwood, modesTable, transferredBy } from '../graetz-series.js';
import { onEightColumns, SECTION_CLAIMS } from '../section/claims.js';
import { conductanceMatrix } from '../section/conductance.js';
import { askedDistances, SCALAR_TABLES, scalarTables, type Station } from '../section/scalar-tables.js';
import {
  columnCount,
  discretise,
  gridSettings,
  resolutionSetting,
  type Section,
} from '../section/section.js';
import { lanczos } from './lanczos.js';
import { ritzModes, scaledConcentration } from './ritz-modes.js';

/** The least ν_max·x at which the highest Ritz pair has died out, and so can stand for the tail. */
const LEAST_DECAY = 100;
/** Lighter modes, as a share of the flow rate, are not excited by the inlet: only round-off finds them. */
const LEAST_WEIGHT = 1e-14;

function expand(section: Section, steps: number, context: SolveContext): Answer {
  const { problem, masses, flowRate } = section;
  const rootMasses = masses.map((mass) => Math.sqrt(mass / flowRate));
  const space = lanczos(factorCholesky(conductanceMatrix(section)), rootMasses, steps, context);
  const modes = ritzModes(space, flowRate);
  const distances = askedDistances(problem);
  const fastest = modes[modes.length - 1].eigenvalue;
  if (!space.exhausted && fastest * distances[0] < LEAST_DECAY) {
    refuse(
      `${modes.length} modes hold only from x = ${(LEAST_DECAY / fastest).toPrecision(2)}, and x = ${distances[0]} ` +
        'is asked for; raise modes, or use channel-march',
    );
  }

  function* stations(): Generator<Station> {
    for (const x of distances) {
      const c = scaledConcentration(space, modes, x).map((value, cell) => value / rootMasses[cell]);
      yield { x, c, local: localSherwood(modes, x), mean: transferredBy(modes, x) / x };
    }
  }

  const excited = modes.filter(({ weight }) => weight >= LEAST_WEIGHT * flowRate);
  return { ...modesTable(problem, excited), ...scalarTables(section, stations()) };
}

export default defineSolver({
  name: 'graetz-modes',
  title: 'Eigen-expansion over the cross-section, by Lanczos',
  kinds: [openChannel],
  tables: [...SCALAR_TABLES, 'modes', ...FLOW_TABLES],
  settings: {
    resolution: resolutionSetting(128),
    ...gridSettings,
    modes: Count({ default: 200, description: 'Lanczos steps; no more are taken than there are cells' }),
    ...flowSettings,
  },
  order: () => 2,
  claims: SECTION_CLAIMS.map(onEightColumns),

  cost(problem, settings) {
    const cells = settings.resolution * columnCount(problem, settings);
    const steps = Math.min(settings.modes, cells);
    return steps ** 2 * (3e-9 * cells + 2e-8 * steps);
  },

  solve(problem, settings, context) {
    const flow = flowOf(problem, settings);
    return channelAnswer(problem, flow, () => {
      const columns = columnCount(problem, settings);
      const steps = Math.min(settings.modes, settings.resolution * columns);
      requireMemory(8 * 4 * steps ** 2, `the eigenvectors of ${steps} modes`);
      return expand(discretise(problem, flow, settings, columns + steps), steps, context);
    });
  },
});
