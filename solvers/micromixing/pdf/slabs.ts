// K = ⌈max (E⁻ + E⁺)/(courant·min(F*, F))⌉ substeps a slab, over which each cell's flow moves linearly from F* to F.
import { maxAbs } from '../../numerics/vectors.js';
import { eddyViscosity, exchangeOf, flowsOf, type Section } from '../section.js';
import type { MeanFlow } from './mean-flow.js';
import type { PdfSettings } from './settings.js';
import type { Slab, Substep, Transport } from './transport.js';

/** The slab that ends at `station`. */
export function slabOf(flow: MeanFlow, station: number, transport: Transport, settings: PdfSettings): Slab {
  const { section, stations } = flow;
  const [fields, length] = [flow.fields[station], stations[station] - stations[station - 1]];
  const [entering, leaving] = [flowsOf(section, flow.fields[station - 1]), flowsOf(section, fields)];
  const diffusivity = eddyViscosity(fields).map((eddy) => eddy / settings.turbulentSchmidt);
  const exchange = exchangeOf(section, length, diffusivity, entering, leaving);
  const memory = transport.memory?.(fields, settings);
  const turnovers = section.areas.map((area, cell) => {
    const renewed = Math.max(
      exchange.lower[cell] + exchange.upper[cell],
      memory ? (area * length) / memory[cell] : 0,
    );
    return renewed / Math.min(entering[cell], leaving[cell]);
  });
  const substeps = Math.max(1, Math.ceil(maxAbs(turnovers) / settings.courant));
  return { fields, diffusivity, exchange, entering, leaving, length, substeps };
}

export function substepOf({ areas }: Section, slab: Slab, index: number): Substep {
  const { entering, leaving, length, substeps } = slab;
  const flowsAfter = (done: number): Float64Array =>
    entering.map((flow, cell) => flow + ((leaving[cell] - flow) * done) / substeps);
  const after = flowsAfter(index + 1);
  const durations = areas.map((area, cell) => (area * length) / (substeps * after[cell]));
  return { slab, before: flowsAfter(index), after, durations };
}
