// Pipino and Fox's stochastic spectral relaxation model: each particle carries its own cascade, advanced with h = 2Δt.
//     e2 ← (e2 + h·source·S)/(1 + h·inertial)        e3 ← (e3 + h·inertial·e2)/(1 + h·viscous)
//     χ ← (χ(1 + h·stretching) + h·viscous·e3)/(1 + h·destruction·rT)
import type { Cascade } from '../cascade/time-scales.js';
import type { Ensemble } from './ensemble.js';

export const CASCADE_COLUMNS = ['inertial', 'viscous', 'dissipation'];

/** Returns the cell's mixing rate ⟨χ⟩/v. `variance` is positive. */
export function advanceCascade(
  ensemble: Ensemble,
  cell: number,
  cascade: Cascade,
  { production, variance, duration }: Record<'production' | 'variance' | 'duration', number>,
): number {
  const { inertial, viscous, dissipation } = ensemble.columns;
  const start = cell * ensemble.perCell;
  const end = start + ensemble.perCell;
  let total = 0;
  for (let index = start; index < end; index++)
    total += inertial[index] + viscous[index] + dissipation[index];

  const h = 2 * duration;
  const gained = h * cascade.source * production;
  const leavingInertial = h * cascade.inertial;
  const leavingViscous = h * cascade.viscous;
  const keptInertial = 1 / (1 + leavingInertial);
  const keptViscous = 1 / (1 + leavingViscous);
  const stretched = 1 + h * cascade.stretching;
  const kept = 1 / (1 + (h * cascade.destruction * total) / (ensemble.perCell * variance));
  let sum = 0;
  for (let index = start; index < end; index++) {
    let arriving = leavingInertial * (inertial[index] = (inertial[index] + gained) * keptInertial);
    if (leavingViscous > 0)
      arriving = leavingViscous * (viscous[index] = (viscous[index] + arriving) * keptViscous);
    sum += dissipation[index] = (dissipation[index] * stretched + arriving) * kept;
  }
  return sum / (ensemble.perCell * variance);
}
