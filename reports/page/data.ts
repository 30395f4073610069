// The run that this page shows.
import { decodeColumn, recodeComparison, recodeFigure, type PageData } from '../html/columns.js';
import type { Values } from '../plots/plot.js';
import type { Comparison, Figure } from '../results.js';

const page = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const column = ([index]: Values): Values => decodeColumn(page.columns[index ?? 0]);

export const { results } = page;
export const checkById = new Map(results.checks.map((check) => [check.id, check]));
export const changeById = new Map(results.changes?.checks.map((change) => [change.id, change]));

export const unpackComparison = (comparison: Comparison): Comparison => recodeComparison(comparison, column);
export const unpackFigure = (figure: Figure): Figure => recodeFigure(figure, column);
