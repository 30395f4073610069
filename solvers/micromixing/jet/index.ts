import { Count, defineSolver, rowAt, tabulate, type Answer, type Row } from '../../contract/index.js';
import jetReactor from '../../contract/kinds/jet-reactor.js';
import { dot } from '../../numerics/vectors.js';
import { interpolateRow } from '../../numerics/interpolate.js';
import { jetFlow, type JetFlow } from './jet-flow.js';
import { wallDrag } from './wall-law.js';

/** Re_λ over k/√(νε) in isotropic turbulence: √(20/3). */
const TAYLOR_FACTOR = 2.58;

function wallRow({ section, walls: [wall], viscosity, fields, pressures }: JetFlow, station: number): Row {
  // The inlet's wall cell is an average of another grid's, so its friction is taken from the next station.
  const settled = fields[Math.max(station, 1)];
  const stress = wallDrag(wall, settled.k[wall.cell], viscosity) * settled.u[wall.cell];
  const bulk = dot(settled.u, section.areas) / section.areas.reduce((sum, area) => sum + area);
  const { k, epsilon } = fields[station];
  const reynolds = k.map((energy, cell) => energy / Math.sqrt(viscosity * epsilon[cell]));
  return {
    friction: (8 * stress) / bulk ** 2,
    pressure: pressures[station],
    reLambda: TAYLOR_FACTOR * Math.max(...reynolds),
  };
}

export default defineSolver({
  name: 'parabolic-k-epsilon',
  title: 'The k–ε model with wall functions, marched down the tube',
  kinds: [jetReactor],
  tables: ['flow', 'wall'],
  settings: { resolution: Count({ default: 20, multipleOf: 5, description: 'Cells along the radius' }) },
  claims: ['constant-flow-rate', 'positive-turbulence', 'dynamic-similarity'],
  order: () => 1,
  cost: (_, { resolution }) => 0.03 + 1e-4 * resolution ** 2,

  solve(problem, { resolution }, context) {
    const flow = jetFlow(problem, resolution, (fraction) => context.progress(fraction));
    const { stations, section, fields } = flow;
    const rows: Record<string, (station: number, y: number) => Row> = {
      flow: (station, y) => interpolateRow(section.centres, y, (cell) => rowAt(fields[station], cell)),
      wall: (station) => wallRow(flow, station),
    };
    const answer: Answer = {};
    for (const [name, sample] of Object.entries(problem.ask))
      answer[name] = tabulate(sample, ({ x, y }) =>
        interpolateRow(stations, x, (station) => rows[name](station, y)),
      );
    return answer;
  },
});
