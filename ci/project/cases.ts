import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { CASE_FORMAT_VERSION, CaseFile } from '../../references/case-schema.js';
import { invalid, validate, within } from '../../solvers/contract/index.js';
import type { Suite } from './project.js';
import { displayPath, readJson, requireKnownVersion } from './read-json.js';

export interface Case extends CaseFile {
  /** Its path in the folder of cases, without `.json`. */
  id: string;
  file: string;
  suite: Suite;
}

export function readCase(suite: Suite, id: string): Case {
  const file = join(suite.cases, `${id}.json`);
  const written = readJson(file);
  return within(displayPath(file), () => {
    requireKnownVersion(written, CASE_FORMAT_VERSION);
    const content = validate(CaseFile, written);
    if (content.solvers.length + content.published.length + content.pictures.length === 0) {
      invalid('solvers', 'the case checks nothing; name a solver to try');
    }
    return { ...content, id, file, suite };
  });
}

export function readCases(suite: Suite): Case[] {
  if (!existsSync(suite.cases)) return [];
  return readdirSync(suite.cases, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length).replaceAll(sep, '/'))
    .sort()
    .map((id) => readCase(suite, id));
}
