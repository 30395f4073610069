import { expect, test } from 'vitest';
import { battery } from './battery.js';
import { shrink } from './shrink.js';

const takes = { dimensions: [1, 2], terms: ['velocity', 'diffusivity', 'source'], boundaries: ['periodic'] };

test.each([1, 2])(
  'in %iD, a problem that only looks faulty on coarse grids does not lead it astray',
  async (dimensions) => {
    const flows = ({ velocity, axes }) =>
      velocity !== 'none' && axes.some(({ direction }) => direction !== 0);
    const outcome = { verdict: 'faulty', fault: 'stall', depth: 3 };
    const examiner = {
      takes,
      examination: () => ({}),
      decide: async (recipe, { isWary }) => (flows(recipe) || !isWary ? outcome : { verdict: 'sound' }),
    };
    const recipe = battery(takes, dimensions, true).find(
      (each) => flows(each) && each.diffusivity !== 'none',
    );
    const { needs } = await shrink(examiner, { recipe, outcome });
    expect(needs[0].suspect).toBe('velocity');
  },
);
