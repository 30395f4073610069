// Tecplot ASCII: VARIABLES, then zones packed by point or by block.
import { InputError } from '../../solvers/contract/index.js';
import { chooseZone, Layout, type DataTable, type ReadOptions } from './data-table.js';
import { headingOf } from './text/headings.js';
import { cellFault, parseCell, splitTouching } from './text/cell.js';

interface Zone {
  header: string;
  line: number;
  data: { line: number; text: string }[];
}

export const isTecplot = (head: string): boolean =>
  /^(?:\s*(?:#|title\b|filetype\b)[^\r\n]*[\r\n])*\s*variables\s*=/i.test(head);

const isData = (text: string): boolean => /^([-+−.\d*]|nan\b|inf(inity)?\b)/i.test(text);

function sections(text: string): { variables: string; zones: Zone[] } {
  const zones: Zone[] = [];
  let variables: string | undefined;
  text.split(/\r\n|\r|\n/).forEach((raw, index) => {
    const [content, line, zone] = [raw.trim(), index + 1, zones.at(-1)];
    if (content === '' || /^(#|(dataset|var)?auxdata\b|title\s*=|filetype\s*=)/i.test(content)) return;
    if (/^variables\s*=/i.test(content)) {
      const listed = content.replace(/^[^=]*=/, '');
      if (variables !== undefined && variables.trim() !== listed.trim())
        throw new InputError(`line ${line}: a second, different VARIABLES line; split the file there`);
      variables = listed;
    } else if (/^zone\b/i.test(content)) zones.push({ header: content.slice(4), line, data: [] });
    else if (!zone && !isData(content)) variables += ` ${content}`;
    else if (!zone) zones.push({ header: '', line, data: [{ line, text: content }] });
    else if (zone.data.length === 0 && !isData(content) && /[="(]/.test(content))
      zone.header += ` ${content}`;
    else zone.data.push({ line, text: content });
  });
  if (zones.length === 0) throw new InputError('has no Tecplot zone with data');
  return { variables: variables ?? '', zones };
}

function parametersOf({ header }: Zone): Record<string, string | undefined> {
  const pairs = header.matchAll(/(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\([^)]*\)|[^\s,]+))/g);
  return Object.fromEntries(
    [...pairs].map(([, key, ...values]) => [key.toUpperCase(), values.find((value) => value !== undefined)]),
  );
}

const cellsOf = (text: string): string[] =>
  text
    .replace(/\s#.*|,$/, '')
    .split(/\s*,\s*|\s+/)
    .flatMap(splitTouching);

function valuesOf({ data }: Zone, most: number, options: ReadOptions): number[] {
  const values: number[] = [];
  for (const { line, text } of data) {
    if (values.length >= most) break;
    cellsOf(text).forEach((cell, index) => {
      const [, count = '1', repeated = cell] = /^(\d{1,7})\*([^*]+)$/.exec(cell) ?? [];
      const value = parseCell(repeated, { missing: options.missing });
      if (value === undefined) throw new InputError(`line ${line}, column ${index + 1}: ${cellFault(cell)}`);
      for (let copy = 0; copy < Number(count); copy++) values.push(value);
    });
  }
  return values;
}

export function readTecplot(text: string, options: ReadOptions): DataTable {
  const { variables, zones } = sections(text);
  const names = [...variables.matchAll(/"([^"]*)"|'([^']*)'|([^\s,]+)/g)].map(
    ([, ...forms]) => forms.find((form) => form !== undefined) ?? '',
  );
  const zone =
    zones[
      chooseZone(
        zones.map((each, index) => parametersOf(each).T?.trim() ?? `zone ${index + 1}`),
        options.zone,
      )
    ];
  const {
    I,
    J = 1,
    K = 1,
    N,
    NODES = N,
    F,
    DATAPACKING = F,
    VARLOCATION = '',
    VARSHARELIST,
    PASSIVEVARLIST,
  } = parametersOf(zone);
  const reject = (fault: string, line = zone.line): never => {
    throw new InputError(`line ${line}: ${fault}`);
  };
  if (/cellcentered/i.test(VARLOCATION) || (VARSHARELIST ?? PASSIVEVARLIST))
    reject('cell-centred, shared and passive variables make no table; export all variables at the nodes');
  const width = names.length;
  const declared = NODES ? Number(NODES) : I ? Number(I) * Number(J) * Number(K) : undefined;
  const isByBlock = /block/i.test(DATAPACKING ?? '');
  // Without a size and a packing, only the lines say where a row ends.
  if (!isByBlock && (declared === undefined || !DATAPACKING)) {
    const odd = zone.data.slice(0, declared).find((row) => cellsOf(row.text).length !== width);
    if (odd)
      reject(
        `${cellsOf(odd.text).length} values for ${width} variables; if rows span lines, give the zone I= and DATAPACKING=`,
        odd.line,
      );
  }
  // The nodes of a finite-element zone are followed by its connectivity.
  const values = valuesOf(zone, NODES ? width * Number(NODES) : Infinity, options);
  const rows = declared ?? Math.floor(values.length / width);
  if (values.length !== rows * width)
    reject(
      `the zone has ${values.length} values where ${rows} points of ${width} variables need ${rows * width}`,
    );
  return new Layout(names.map(headingOf), options).table((column) =>
    new Float64Array(rows).map((_, row) => values[isByBlock ? column * rows + row : row * width + column]),
  );
}
