import { expect, test } from 'vitest';
import { writeStoredTable } from '../../../references/tables/store.js';
import { scratchProject, WAVE } from '../../testing/project.js';

test('only a stated tolerance is compared with the uncertainty of a table', async () => {
  const caseWith = (atol) => ({
    version: 1,
    title: 'A wave',
    problem: WAVE,
    reference: { tables: { probe: 'wave.arrow' } },
    expect: [{ table: 'probe', column: 'c', atol }],
    solvers: [{ solver: 'finite-volume', ladder: { values: [16, 32, 64] } }],
  });
  const project = scratchProject({
    'references/cases/wide.json': caseWith(0.01),
    'references/cases/tight.json': caseWith(1e-12),
  });
  const x = Float64Array.from(WAVE.ask.probe.x);
  const c = x.map((at) => Math.exp(-0.012 * Math.PI ** 2) * Math.sin(2 * Math.PI * (at - 0.3)));
  await writeStoredTable(project.path('references/cases/wave.arrow'), {
    columns: { t: x.map(() => 0.3), x, c },
    origin: 'exact',
    citation: 'Fourier',
    uncertainty: 1e-9,
  });
  const { checks } = await project.check('wide tight');
  expect(checks['wide/finite-volume'].warnings.join()).not.toContain('uncertainty');
  expect(checks['tight/finite-volume'].warnings.join()).toContain('uncertainty');
});
