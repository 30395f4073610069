import { InputError, isRecord, messageOf, Refusal, Unsound } from '../../solvers/contract/index.js';
import type { NoResult } from './jobs.js';

/** Why a solve gave no answer. An error may carry `details`, such as a program's standard error; otherwise its stack does. */
export function noResultFrom(error: unknown): NoResult {
  const message = messageOf(error);
  if (error instanceof Refusal) return { status: 'refused', message };
  if (error instanceof Unsound) return { status: 'unsound', message };
  if (error instanceof InputError) return { status: 'failed', message };
  if (/allocation failed|invalid (typed )?array length/i.test(message))
    return { status: 'failed', message: `it ran out of memory (${message})` };
  const { details, stack } = isRecord(error) ? error : {};
  return { status: 'failed', message, details: [details, stack].find((text) => typeof text === 'string') };
}
