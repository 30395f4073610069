import type { Problem, Settings } from '../contract/index.js';

export interface Request {
  problem: Problem;
  settings: Settings;
}

/** A way to reach a user's code. */
export interface Exchange {
  /** Returns what came back, unchecked. */
  ask(request: Request): Promise<unknown>;
  close?(): Promise<void>;
}
