import type { Problem, Settings } from '../contract/index.js';

export interface Request {
  problem: Problem;
  settings: Settings;
}

/** Hands a request to a user's code and returns what came back, unchecked. */
export type Exchange = (request: Request) => Promise<unknown>;
