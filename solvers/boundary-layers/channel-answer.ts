import type { Answer } from '../contract/index.js';
import type { OpenChannelProblem } from '../contract/kinds/open-channel.js';
import { FLOW_TABLES, flowTables, type Flow } from './flow/index.js';

/** The flow's tables with the scalar's, in the asked order. The scalar is solved only if it is asked for. */
export function channelAnswer(problem: OpenChannelProblem, flow: Flow, solveScalar: () => Answer): Answer {
  const names = Object.keys(problem.ask);
  const needsScalar = names.some((name) => !FLOW_TABLES.includes(name));
  const tables = { ...(needsScalar && solveScalar()), ...flowTables(problem, flow) };
  for (const name of names) {
    for (const [column, values] of Object.entries(tables[name])) {
      const row = values.findIndex((value) => !Number.isFinite(value));
      if (row >= 0)
        throw new Error(`${name}.${column} left the range of floating-point numbers in row ${row}`);
    }
  }
  return Object.fromEntries(names.map((name) => [name, tables[name]]));
}
