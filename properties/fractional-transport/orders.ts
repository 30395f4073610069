import { decimal } from '../generators.js';

/** Orders of the Caputo derivative, the ordinary derivative among them. */
export const order = decimal(0.1, 1, 1);
