// Cell averages on a uniform grid in one to three dimensions, by the method of lines.
import {
  askedValues,
  defineSolver,
  refuse,
  requireMemory,
  TERMS,
  BOUNDARY_TYPES,
} from '../../contract/index.js';
import transport from '../../contract/kinds/transport.js';
import { march, requireFinite } from '../../numerics/march.js';
import { Recorder, requireFieldMemory, transportViews, type Views } from '../../numerics/transport-tables.js';
import { claims } from './claims.js';
import { Discretisation } from './discretisation.js';
import { cellAverages, cellTable, gridOf } from './grid.js';
import { imex } from './imex.js';
import { orderOf } from './order.js';
import { probeOf } from './probe.js';
import { settings } from './settings.js';
import { generalStage, sspRk3 } from './ssp-rk3.js';
import { largestStep, requireStableStep } from './time-step.js';

const LARGEST_COURANT = 0.8;
const STEPS_BETWEEN_CHECKS = 64;

export default defineSolver({
  name: 'finite-volume',
  title: 'Finite volumes with upwind, central, MUSCL or WENO5 fluxes',
  kinds: [transport],
  tables: ['field', 'probe', 'moments'],
  values: 'averages',
  settings,
  takes: { dimensions: [1, 2, 3], terms: TERMS, boundaries: BOUNDARY_TYPES, coefficients: 'variable' },
  order: orderOf,
  claims,

  cost(problem, settings) {
    const { size, axes } = gridOf(problem, settings);
    return 2e-7 * size * axes.length * axes[0].cells * (settings.flux === 'weno5' ? 3 : 1);
  },

  solve(problem, settings, context) {
    if (problem.order < 1) refuse('finite-volume takes no fractional time derivative (order below 1)');
    if (problem.steady) refuse('finite-volume takes no steady problem');
    if (settings.courant > LARGEST_COURANT)
      refuse(`courant ${settings.courant} is above the stable limit of ${LARGEST_COURANT}`);
    const grid = gridOf(problem, settings);
    const dimensions = grid.axes.length;
    requireMemory(8 * grid.size * (16 + 8 * dimensions), `a grid of ${grid.size} cells`);
    requireFieldMemory(problem.ask, grid.size, dimensions + 3);

    const c = cellAverages(problem.initial, grid);
    if (!c.every(Number.isFinite)) refuse('the initial state is not finite');
    const discretisation = new Discretisation(problem, grid, settings);
    const views: Views = transportViews(cellTable(grid), c, probeOf(grid, c, settings.flux === 'weno5'));
    const recorder = new Recorder(problem.ask);
    const times = askedValues(problem.ask, 't');
    const explicit = settings.time === 'ssp-rk3';
    const advance = explicit ? sspRk3(grid.size, generalStage(discretisation)) : imex(discretisation);
    let steps = 0;
    march(
      times,
      {
        largestStep: (time) => largestStep(discretisation, settings, c, time, times[times.length - 1]),
        advance(time, step) {
          if (explicit && settings.timeStep) requireStableStep(discretisation, time, step);
          advance(c, time, step);
          if (++steps % STEPS_BETWEEN_CHECKS === 0) requireFinite(c, time + step);
        },
        arrive(time) {
          requireFinite(c, time);
          recorder.record(time, views);
        },
      },
      context,
    );
    return recorder.answer();
  },
});
