/** Input that cannot be used: a file, a call or a value. Shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A solver declining a well-formed problem. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** An answer that came, and is wrong on its face. Its check fails, where a crash would be an error. */
export class Unsound extends Error {
  override name = 'Unsound';
}

/** Why an answer is missing or unusable, where the audit draws a conclusion from it. An error may carry one as `flaw`. */
export type Flaw = 'too-slow' | 'wrong-time' | 'short-of-domain';

export function flawed<E extends Error>(flaw: Flaw, error: E): E & { flaw: Flaw } {
  return Object.assign(error, { flaw });
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Rejects the value at a JSON path such as `ask.probe.x[2]`. */
export function invalid(path: string, message: string): never {
  throw new InputError(path ? `${path}: ${message}` : message);
}

/** Runs `action`, which may be asynchronous, and puts `place` (a file, or a JSON path) in front of any input error. */
export function within<T>(place: string, action: () => T): T {
  const rethrow = (error: unknown): never => {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  };
  try {
    const result = action();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
