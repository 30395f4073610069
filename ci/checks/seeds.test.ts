import { expect, test } from 'vitest';
import { scratchProject, tampered, waveCase } from '../testing/project.js';

const noisy = (noise) =>
  tampered({ after: `answer.field.c = answer.field.c.map((c) => c + ${noise})` }).replace(
    '{ resolution }',
    '{ resolution, seed }',
  );

test('stochastic solvers are judged over seeds, and must honour the seed', async () => {
  const noises = {
    honest: '0.004 * Math.sin(seed * 12.9898)',
    biased: '0.1 + 0.004 * Math.sin(seed * 12.9898)',
    vague: '0.3 * Math.sin(seed * 12.9898)',
    deaf: '0',
    erratic: '0.004 * Math.random()',
  };
  const names = Object.keys(noises);
  const project = scratchProject({
    ...Object.fromEntries(names.map((name) => [`${name}.mjs`, noisy(noises[name])])),
    'peclet.config.json': {
      solvers: Object.fromEntries(names.map((name) => [name, { module: `./${name}.mjs`, stochastic: true }])),
    },
    'references/cases/wave.json': waveCase(names.map((solver) => ({ solver }))),
  });
  const { checks } = await project.check();
  expect(names.map((name) => checks[`wave/${name}`].verdict)).toEqual([
    'pass',
    'fail',
    'inconclusive',
    'fail',
    'fail',
  ]);
  expect(checks['wave/deaf'].summary).toContain('the seed is ignored');
  expect(checks['wave/erratic'].summary).toContain('same seed gave different answers');
});
