// Δt₀ = min(T/n, courant/(Σ max|u|/h + Σ 2·max D/h² + max|∂reaction/∂c|)), without the D term under imex.
import { refuse } from '../../contract/index.js';
import type { Discretisation } from './discretisation.js';
import type { FiniteVolumeSettings } from './settings.js';

/** Beyond this Courant number ssp-rk3 amplifies the shortest waves of diffusion and of the upwind flux. */
const UNSTABLE_COURANT = 1.25;
/** How much faster the sixth-order gradient damps those waves. */
const SIXTH_ORDER_STIFFNESS = 1.51;

function transportRates({ faces }: Discretisation): { advection: number; diffusion: number } {
  return {
    advection: faces.reduce((sum, { advectionRate }) => sum + advectionRate, 0),
    diffusion: faces.reduce((sum, { diffusionRate }) => sum + diffusionRate, 0),
  };
}

function reactionRate({ reactionSlope }: Discretisation, c: Float64Array, time: number): number {
  if (!reactionSlope) return 0;
  const slopes = reactionSlope.at(time, c);
  let largest = 0;
  for (let cell = 0; cell < slopes.length; cell++) {
    // √c has no finite slope at c = 0, which must not stop the clock.
    const size = Math.abs(slopes[cell]);
    if (size > largest && size < Infinity) largest = size;
  }
  return largest;
}

export function largestStep(
  discretisation: Discretisation,
  { timeStep, courant, resolution, flux, time: stepper }: FiniteVolumeSettings,
  c: Float64Array,
  time: number,
  end: number,
): number {
  if (timeStep) return timeStep;
  discretisation.moveTo(time);
  const { advection, diffusion } = transportRates(discretisation);
  const rate = advection + (stepper === 'imex' ? 0 : diffusion) + reactionRate(discretisation, c, time);
  // Δt ∝ h^(5/3) makes the third-order time error O(h⁵).
  const fifthOrder = flux === 'weno5' ? (courant * (32 / resolution) ** (2 / 3)) / advection : Infinity;
  return Math.min(end / resolution, courant / rate, fifthOrder);
}

/** A chosen `timeStep` past the explicit limit would give large, finite nonsense. */
export function requireStableStep(
  discretisation: Discretisation,
  { flux }: FiniteVolumeSettings,
  time: number,
  step: number,
): void {
  discretisation.moveTo(time);
  const { advection, diffusion } = transportRates(discretisation);
  const isSixthOrder = flux === 'weno5' && discretisation.faces.some(({ walls }) => !walls);
  const courant = step * (advection + (isSixthOrder ? SIXTH_ORDER_STIFFNESS : 1) * diffusion);
  if (courant <= UNSTABLE_COURANT) return;
  refuse(
    `timeStep gives a Courant number of ${courant.toPrecision(3)}, at which ssp-rk3 is unstable; ` +
      `take at most ${(0.8 / (advection + diffusion)).toPrecision(3)}, or imex if diffusion sets the limit`,
  );
}
