// JSON on standard input and output: one process for each solve, or one line each way for a persistent one.
import { isRecord, messageOf, readAnswer, Refusal, withQuotedNonFinite } from '../contract/index.js';
import type { Exchange } from './exchange.js';
import { Program } from './program.js';

const quoted = (text: string): string => JSON.stringify(text.trim().split('\n')[0].slice(0, 80));

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(withQuotedNonFinite(text));
  }
}

function whyNotJson(text: string, error: unknown): string {
  if (text === '') return 'it printed no answer';
  const stray = text.startsWith('{') ? text.slice(text.lastIndexOf('}') + 1 || text.length) : text;
  if (stray.trim() && !/^\s*[,\]]/.test(stray))
    return `it printed ${quoted(stray)} on standard output, which is for the answer alone; log to standard error`;
  return `its answer is not valid JSON (${messageOf(error).slice(0, 120)})`;
}

/** `fault` is how the program ended, if badly. Only a refusal may come with that. */
export function answerPrintedBy(program: Program, fault: string | undefined): unknown {
  const text = program.takeOutput().trim();
  let value: unknown;
  try {
    value = parseLeniently(text);
  } catch (error) {
    throw program.failure(fault ?? whyNotJson(text, error));
  }
  if (fault && !(isRecord(value) && typeof value.refused === 'string')) throw program.failure(fault);
  try {
    return readAnswer(value);
  } catch (error) {
    throw error instanceof Refusal ? error : program.failure(messageOf(error));
  }
}

export function persistentExchange(command: readonly string[], root: string): Exchange {
  let running: Program | undefined;
  return {
    async ask(request) {
      if (!running || running.hasEnded) running = new Program(command, root);
      const program = running;
      try {
        // Left unread, this would be taken for the next answer.
        const stray = program.takeOutput().trim();
        if (stray)
          throw program.failure(
            `it printed ${quoted(stray)} after its previous answer; print one line for each request`,
          );
        await program.converse(JSON.stringify(request));
        return answerPrintedBy(program, program.hasEnded ? await program.ended : undefined);
      } catch (error) {
        if (!(error instanceof Refusal)) {
          program.kill();
          running = undefined;
        }
        throw error;
      }
    },
    close: async () => void (await running?.finish()),
  };
}
