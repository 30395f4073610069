import { layers } from './flows.js';
import { compositionProperties } from './invariants.js';

export default compositionProperties(layers);
