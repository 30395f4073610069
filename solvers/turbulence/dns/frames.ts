// The scalar of a turbulent box, as a field or as a cloud of tracers, behind one set of tables.
import { moments, tabulate, type Expression, type Row } from '../../contract/index.js';
import { RandomStream } from '../../numerics/random.js';
import type { Views } from '../../numerics/recorder.js';
import { blowUp } from '../fourier/settings.js';
import { fourierViews } from '../fourier/views.js';
import { TracerCloud } from '../particles/tracer-cloud.js';
import type { BoxFlow } from './box-flow.js';
import { densities, tailSlope } from './histogram.js';
import { Tracers, type Particles } from './tracers.js';

/** ⟨c²⟩ can only fall, so this much of a rise is an instability. */
const RUNAWAY = 4;
/** The velocity's noise is stream 0, so the flow does not depend on the tracers. */
const TRACER_STREAM = 1;

interface Scalar {
  diffusivity: number;
  initial: Expression;
}

export interface Frame {
  particles: Particles[];
  spectrum(): Float64Array;
  /** The tables of the present state. */
  views(time: number): Views;
}

function statisticViews(c: Float64Array, momentsOf: () => Row): Views {
  return {
    moments: (sample) =>
      tabulate(sample, () => {
        const row = momentsOf();
        return { ...row, tailSlope: tailSlope(c, row.max) };
      }),
    pdf: (sample) => ({ c: Float64Array.from(sample.c), density: densities(c, sample.c) }),
  };
}

export function eulerianFrame(flow: BoxFlow, { diffusivity, initial }: Scalar): Frame {
  const scalar = flow.addScalar(diffusivity, initial);
  const { grid, spectrum } = scalar;
  const atStart = grid.meanSquare(spectrum);
  return {
    particles: [],
    spectrum: () => spectrum,
    views(time) {
      if (!(grid.meanSquare(spectrum) <= RUNAWAY * atStart)) blowUp('the variance of the scalar grows', time);
      const c = scalar.atNodes();
      const budget = { dissipation: scalar.dissipation(), dissipated: scalar.budget.values[0] };
      return {
        ...fourierViews(grid, spectrum),
        ...statisticViews(c, () => ({ ...moments(c, grid.lattice.weights()), ...budget })),
      };
    },
  };
}

export function lagrangianFrame(
  flow: BoxFlow,
  { diffusivity, initial }: Scalar,
  settings: { seed: number; particles: number; deposit: 'linear' | 'nearest'; increments: string },
): Frame {
  const { grid } = flow.fine;
  const random = new RandomStream(settings.seed, TRACER_STREAM);
  const cloud = new TracerCloud(grid.lattice, initial, settings, random);
  const tracers = new Tracers(cloud, diffusivity, settings.increments === 'cubic', random);
  return {
    particles: [tracers],
    spectrum() {
      const spectrum = new Float64Array(2 * grid.fft.modes);
      grid.fft.forward(cloud.concentration(), spectrum);
      return spectrum;
    },
    views() {
      const c = cloud.concentration();
      return {
        ...cloud.views(c),
        ...statisticViews(c, () => ({ ...cloud.moments(c), spread: tracers.spread() })),
      };
    },
  };
}
