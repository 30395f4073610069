// Integrals of one table that must equal a number of another, or the mass √π·S·s0.
import { sheetGeometry } from '../../solvers/contract/kinds/scalar-sheet.js';
import { largestMagnitude } from '../measures.js';
import { defineProperty, type Property } from '../property.js';
import { problemOf, sheets, type SheetInput } from './sheets.js';

const massOf = (sheet: SheetInput): number =>
  Math.sqrt(Math.PI) * sheetGeometry(sheet).area * sheet.thickness;
const midpoints = (count: number, low: number, high: number): number[] =>
  Array.from({ length: count }, (_, index) => low + ((index + 0.5) * (high - low)) / count);
const sumOf = (values: ArrayLike<number>, weight: (index: number) => number): number =>
  Array.from(values).reduce((sum, value, index) => sum + value * weight(index), 0);

export const levelSets = (name: string, scattered: boolean): Property =>
  defineProperty({
    name,
    statement: 'The volumes above each level add up to the mass, √π·S·s0, and with the weight 2c to ∫c².',
    tolerance: 1e-3,
    trials: 6,
    inputs: sheets,
    async measure(sheet, solve) {
      // c = exp(−s²) spreads the levels over all decades, and is smooth at c = 1.
      const [count, last] = [scattered ? 300 : 3000, 4.5];
      const roots = midpoints(count, 0, last);
      const c = roots.map((s) => Math.exp(-s * s));
      const width = (index: number): number => (2 * roots[index] * c[index] * last) / count;
      const t = [sheet.end];
      const { pdf, statistics } = await solve({
        ...problemOf(sheet, scattered),
        ask: { pdf: { t, c }, statistics: { t } },
      });
      const deviation = largestMagnitude([
        sumOf(pdf.above, width) / massOf(sheet) - 1,
        sumOf(pdf.above, (index) => 2 * c[index] * width(index)) / statistics.square[0] - 1,
      ]);
      return { deviation, what: 'the relative error of ∫above dc or of ∫2c·above dc' };
    },
  });

export const parseval = defineProperty({
  name: 'parseval',
  statement: 'The integral of the spectrum and the correlation at no distance both equal ∫c².',
  tolerance: 1e-6,
  inputs: sheets,
  async measure(sheet, solve) {
    const [count, low, high] = [200, -25, 15];
    const k = midpoints(count, low, high).map((log) => Math.exp(log) / sheet.thickness);
    const t = [sheet.end];
    const ask = { spectrum: { t, k }, correlation: { t, r: [0] }, statistics: { t } };
    const { spectrum, correlation, statistics } = await solve({ ...problemOf(sheet, false), ask });
    const integral = sumOf(spectrum.energy, (index) => (k[index] * (high - low)) / count);
    return {
      deviation: largestMagnitude(
        [integral, correlation.value[0]].map((value) => value / statistics.square[0] - 1),
      ),
      what: 'the relative difference from ∫c²',
    };
  },
});

export const fieldMass = defineProperty({
  name: 'field-mass',
  statement: 'The reconstructed field holds the mass √π·S·s0.',
  tolerance: 1e-3,
  trials: 4,
  // A short, thick and mildly stretched sheet, which a small grid of probes resolves.
  inputs: () =>
    sheets().map((sheet) => ({
      ...sheet,
      edges: sheet.edges.map((edge) => edge.map((part) => 0.8 * part)),
      amplitude: 0.2 * sheet.amplitude,
      thickness: 0.15,
      end: Math.min(sheet.end, 1),
    })),
  async measure(sheet, solve) {
    const [count, reach] = [48, 1.8];
    const [x, y, z] = sheet.origin.map((start, axis) => {
      const middle = sheet.edges.reduce((sum, edge) => sum + edge[axis] / 2, start);
      return midpoints(count, middle - reach, middle + reach);
    });
    const { probe } = await solve({
      ...problemOf(sheet, false),
      ask: { probe: { t: [sheet.end], x, y, ...(z && { z }) } },
    });
    const mass = sumOf(probe.c, () => ((2 * reach) / count) ** sheet.origin.length);
    return { deviation: Math.abs(mass / massOf(sheet) - 1), what: 'the relative error of ∫c' };
  },
});
