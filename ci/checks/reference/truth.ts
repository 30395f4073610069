import type { Truth } from '../../../references/analytic/limit.js';
import { averagedOverCells, truthAtPoints } from '../../../references/evaluate-truth.js';
import {
  InputError,
  isRecord,
  rowAt,
  rowCount,
  samplePoints,
  unknownName,
} from '../../../solvers/contract/index.js';
import { coordinatesOf } from '../../judge/shape.js';
import { specOf } from '../tables.js';
import type { Judged, Yardstick } from './yardstick.js';

/** A solution known in closed form, evaluated wherever the answer's rows are. */
export function truthYardstick(
  about: Yardstick['about'],
  makeTruth: () => Truth,
  { posed, known }: Judged,
  uncertainty?: number,
): Yardstick {
  const { problem } = posed;
  let truth: Truth | undefined;
  return {
    about,
    async load(expectations) {
      truth ??= makeTruth();
      for (const { table, column } of expectations) {
        if (!Object.hasOwn(truth, table))
          throw new InputError(`it gives no table "${table}", only ${Object.keys(truth).join(', ')}`);
        if (specOf(posed, table).ownRows) continue;
        const first = Object.fromEntries(
          Object.entries(problem.ask[table]).map(([name, values]) => [name, values.slice(0, 1)]),
        );
        const columns = Object.keys(truth[table](rowAt(samplePoints(first), 0), 0));
        if (!columns.includes(column))
          throw new InputError(`in its table ${table}: ${unknownName('column', column, columns)}`);
      }
    },
    open: async () => (table, got) => {
      truth ??= makeTruth();
      const spec = specOf(posed, table);
      const points = spec.ownRows ? coordinatesOf(got, spec) : samplePoints(problem.ask[table]);
      const atRow =
        table === 'field' && known.solver.values === 'averages' && isRecord(problem.domain)
          ? averagedOverCells(truth[table], points, problem.domain)
          : truth[table];
      return { columns: truthAtPoints(atRow, points, rowCount(got)), uncertainty };
    },
  };
}
