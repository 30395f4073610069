// Marches the cross-section downstream. One march gives the whole curve of Sherwood against Péclet number.
import { Count, defineSolver, Type } from '../../contract/index.js';
import openChannel from '../../contract/kinds/open-channel.js';
import { channelAnswer } from '../channel-answer.js';
import { FLOW_TABLES, flowOf, flowSettings } from '../flow/index.js';
import { onEightColumns, SECTION_CLAIMS } from '../section/claims.js';
import { askedDistances, SCALAR_TABLES, scalarTables } from '../section/scalar-tables.js';
import { columnCount, discretise, gridSettings, resolutionSetting } from '../section/section.js';
import { march, octaveCount } from './march.js';

function stepsOf(settings: { resolution: number; stepsPerOctave?: number }): number {
  return settings.stepsPerOctave ?? Math.max(4, Math.ceil(settings.resolution / 16));
}

export default defineSolver({
  name: 'channel-march',
  title: 'Finite volumes over the cross-section, marched downstream by an L-stable method',
  kinds: [openChannel],
  tables: [...SCALAR_TABLES, ...FLOW_TABLES],
  settings: {
    resolution: resolutionSetting(128),
    ...gridSettings,
    stepsPerOctave: Type.Optional(
      Count({ description: 'Steps for each doubling of x; resolution/16 by default, and at least 4' }),
    ),
    ...flowSettings,
  },
  order: () => 2,
  claims: [...SECTION_CLAIMS, 'diffusion-helps', 'mixing-helps', 'mixing-helps-little'].map(onEightColumns),

  cost(problem, settings) {
    const [distances, columns] = [askedDistances(problem), columnCount(problem, settings)];
    const octaves = octaveCount(distances);
    const perCell =
      ((octaves + distances.length) * columns ** 2) / 2 + 4 * octaves * stepsOf(settings) * (columns + 4);
    return 1.5e-9 * settings.resolution * columns * perCell;
  },

  solve(problem, settings, context) {
    const flow = flowOf(problem, settings);
    return channelAnswer(problem, flow, () => {
      const section = discretise(problem, flow, settings, 3 * (columnCount(problem, settings) + 1));
      return scalarTables(section, march(section, askedDistances(problem), stepsOf(settings), context));
    });
  },
});
