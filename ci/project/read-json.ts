import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { InputError, messageOf, within } from '../../solvers/contract/index.js';

const MAX_NESTING = 100;

/** A path as the user would type it. */
export function displayPath(file: string): string {
  const near = relative(process.cwd(), file) || '.';
  return near.startsWith('..') && isAbsolute(file) ? file : near;
}

function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** `JSON.parse` keeps the last of two equal keys, which would silently drop a tolerance or a boundary. */
function rejectRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g)) {
    if (token === '{' || token === '[') open.push(new Set());
    else if (token === '}' || token === ']') open.pop();
    else if (token.endsWith(':')) {
      if (open[open.length - 1].has(key))
        throw new InputError(`${lineAndColumn(text, index)}: the key ${key} appears twice`);
      open[open.length - 1].add(key);
    }
    if (open.length > MAX_NESTING)
      throw new InputError(`the JSON nests more than ${MAX_NESTING} levels deep`);
  }
}

/** V8 gives no position for an unexpected token: find the shortest prefix that has one. */
function offsetOfFault(text: string): number {
  const breaksWithin = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      const position = /at position (\d+)/.exec(messageOf(error));
      return position ? Number(position[1]) < length : !messageOf(error).includes('end of JSON');
    }
  };
  let [sound, broken] = [0, text.length + 1];
  while (broken - sound > 1) {
    const middle = (sound + broken) >> 1;
    if (breaksWithin(middle)) broken = middle;
    else sound = middle;
  }
  return sound;
}

export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    throw new InputError(`${lineAndColumn(text, offsetOfFault(text))}: not valid JSON (${cause})`);
  }
  rejectRepeatedKeys(text);
  return value;
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file === '-' ? 0 : file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'ENOENT' ? 'no such file' : code === 'EISDIR' ? 'is a folder, not a file' : messageOf(error),
    );
  }
  // Windows PowerShell writes UTF-16. JSON opens with an ASCII character, which gives the byte order away.
  const encoding =
    bytes[0] === 0xfe || bytes[0] === 0
      ? 'utf-16be'
      : bytes[0] === 0xff || bytes[1] === 0
        ? 'utf-16le'
        : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('is not UTF-8 text; save it as UTF-8');
  }
}

/** Reads a JSON file, or standard input for `-`. */
export function readJson(file: string): unknown {
  return within(displayPath(file), () => parseJson(readText(file)));
}

/** Stops at a format version that this release does not know, before the schema complains of its keys. */
export function requireKnownVersion(value: unknown, newest: number): void {
  const { version } = (value ?? {}) as { version?: unknown };
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `is in format version ${version}, and this peclet reads up to ${newest}; upgrade peclet`,
    );
  }
}
