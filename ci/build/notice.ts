import { readdirSync, readFileSync } from 'node:fs';

/** The licence of a package that a bundle includes, as a comment. */
export function notice(name: string): string {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `/*! Includes ${name}.\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').replaceAll('\r', '')}*/`;
}
