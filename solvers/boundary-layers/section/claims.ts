import type { Claim } from '../../contract/index.js';

/** What holds of the finite volumes over the section, however they are advanced in x. */
export const SECTION_CLAIMS = [
  'conservative',
  'bounded',
  'monotone',
  'fluctuation-opposes',
  'velocity-scaling',
  'small-angle',
  'mixing-blind',
];

/** The properties draw coarse grids, whose default of four to six columns would misjudge the flow rate. */
export const onEightColumns = (name: string): Claim => ({ name, settings: [{ lateralCells: 8 }] });
