// The droplets' side of a cloud filament (Pushenko et al.):  d(r²)/dt = 2K·s,  s = (1 + s_max)c − 1.
import { tabulate, type Table } from '../../contract/index.js';
import type { CloudProblem } from '../../contract/kinds/cloud-filament.js';
import { AXES } from '../../contract/kinds/transport.js';
import { wrap } from '../../numerics/node-grid.js';
import type { Views } from '../../numerics/recorder.js';
import { meanOf } from '../../numerics/vectors.js';

const TRACKED = 100;

/** r² after a step of the trapezoidal rule, given c at its two ends. A droplet that has vanished stays so. */
export function grown(
  problem: CloudProblem,
  squaredRadius: number,
  step: number,
  before: number,
  after: number,
): number {
  if (squaredRadius === 0) return 0;
  const supersaturations = (1 + problem.maxSupersaturation) * (before + after) - 2;
  return Math.max(0, squaredRadius + step * problem.droplets.growth * supersaturations);
}

export interface DropletState {
  positions: Float64Array;
  squaredRadii: Float64Array;
  /** c at a droplet. */
  concentration(index: number): number;
}

export function dropletViews(length: number, droplets: DropletState): Views {
  const radii = droplets.squaredRadii.map(Math.sqrt);
  const meanRadius = meanOf(radii, (radius) => radius);
  const stdRadius = Math.sqrt(meanOf(radii, (radius) => (radius - meanRadius) ** 2));
  const alive = meanOf(radii, (radius) => (radius > 0 ? 1 : 0));
  return {
    droplets: (sample) => tabulate(sample, () => ({ meanRadius, stdRadius, alive })),
    radii: (sample) =>
      tabulate(sample, ({ r }) => ({ below: meanOf(radii, (radius) => (radius <= r ? 1 : 0)) })),
    tracks(): Table {
      const radius = radii.slice(0, TRACKED);
      return {
        index: radius.map((_, index) => index),
        radius,
        c: radius.map((_, index) => droplets.concentration(index)),
      };
    },
    positions: () => ({
      ...Object.fromEntries(
        AXES.map((name, axis) => [
          name,
          radii.map((_, index) => wrap(droplets.positions[3 * index + axis], length)),
        ]),
      ),
      radius: radii,
    }),
  };
}

/** For the table `positions`, which is held twice while it is joined. */
export const positionBytes = ({ ask }: CloudProblem, count: number): number =>
  80 * count * (ask.positions?.t.length ?? 0);
