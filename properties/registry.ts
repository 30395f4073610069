import type { Property } from './property.js';

/** Modules of properties, each with the kind whose solvers may claim them. A kind may have several. */
const MODULES: [kind: string, load: () => Promise<{ default: readonly Property[] }>][] = [
  // ['kind', () => import('./kind/index.js')],
  ['gaussian-blob', () => import('./gaussian-blob/index.js')],
  ['scalar-sheet', () => import('./scalar-sheet/index.js')],
  ['cloud-filament', () => import('./cloud-filament/index.js')],
  ['transport', () => import('./alternating-shears/index.js')],
  ['open-channel', () => import('./open-channel/index.js')],
  ['transport', () => import('./transport/index.js')],
  ['transport', () => import('./random-walk/index.js')],
  ['box-turbulence', () => import('./box-turbulence/index.js')],
  ['sheet-aggregation', () => import('./sheet-aggregation/index.js')],
  ['transport', () => import('./advection/index.js')],
  ['transport', () => import('./fractional-transport/index.js')],
  ['fractional-relaxation', () => import('./fractional-relaxation/index.js')],
  ['fractional-dispersion', () => import('./fractional-dispersion/index.js')],
  ['viscoelastic-channel', () => import('./viscoelastic-channel/index.js')],
  ['burgers', () => import('./burgers/index.js')],
  ['absorbing-channel', () => import('./absorbing-channel/index.js')],
  ['channel-flow', () => import('./channel-flow/index.js')],
  ['channel-reaction', () => import('./channel-reaction/index.js')],
  ['scalar-variance', () => import('./scalar-variance/index.js')],
  ['homogeneous-mixing', () => import('./homogeneous-mixing/index.js')],
  ['jet-reactor', () => import('./jet-reactor/index.js')],
  ['jet-reactor', () => import('./composition-pdf/jet.js')],
  ['scalar-mixing-layer', () => import('./composition-pdf/layer.js')],
];

export const kindsWithProperties: readonly string[] = [...new Set(MODULES.map(([kind]) => kind))].sort();

export async function propertiesOf(kind: string): Promise<Property[]> {
  const modules = await Promise.all(MODULES.filter(([own]) => own === kind).map(([, load]) => load()));
  return modules.flatMap((module) => module.default);
}
