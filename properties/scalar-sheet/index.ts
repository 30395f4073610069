import fc from 'fast-check';
import { decimal } from '../generators.js';
import { largestMagnitude, largestRise, relativeDifference } from '../measures.js';
import { defineProperty, type Property } from '../property.js';
import { fieldMass, levelSets, parseval } from './integrals.js';
import { fiveTimes, problemOf, sheets } from './sheets.js';

const fading = (name: string, scattered: boolean): Property =>
  defineProperty({
    name,
    statement: 'Ranz times start at 1 and grow, so ∫c² and the largest concentration never do.',
    tolerance: 1e-9,
    inputs: sheets,
    async measure(sheet, solve) {
      const t = fiveTimes(sheet);
      const ask = { statistics: { t }, ...(!scattered && { elements: { t } }) };
      const { statistics, elements } = await solve({ ...problemOf(sheet, scattered), ask });
      const { square, max = [1] } = statistics;
      const count = scattered ? 0 : elements.tau.length / t.length;
      const falls = scattered
        ? []
        : elements.tau.map((tau, row) =>
            row < count ? tau - 1 : Math.max(0, elements.tau[row - count] - tau),
          );
      return {
        deviation: largestMagnitude([
          largestRise(square) / square[0],
          largestRise(max),
          max[0] - 1,
          ...falls,
        ]),
        what: 'the largest rise of ∫c² or of the peak, or fall of τ',
      };
    },
  });

export default [
  fading('fading', false),
  fading('scattered-fading', true),
  levelSets('level-sets', false),
  levelSets('scattered-level-sets', true),
  parseval,
  fieldMass,
  defineProperty({
    name: 'similarity',
    statement:
      'A sheet a times as thick, with a² times the diffusivity, has the same ρ and τ and a times the width.',
    tolerance: 1e-12,
    inputs: () => fc.record({ sheet: sheets(), factor: decimal(1.1, 9) }),
    async measure({ sheet, factor }, solve) {
      const ask = { elements: { t: [sheet.end] } };
      const thin = (await solve({ ...problemOf(sheet, false), ask })).elements;
      const thick = (
        await solve({ ...problemOf({ ...sheet, thickness: factor * sheet.thickness }, false), ask })
      ).elements;
      const deviation = largestMagnitude([
        relativeDifference(thick.rho, thin.rho),
        relativeDifference(thick.tau, thin.tau),
        relativeDifference(
          thick.width,
          thin.width.map((width) => factor * width),
        ),
      ]);
      return { deviation, what: 'the relative difference from the scaled answer' };
    },
  }),
  defineProperty({
    name: 'mean-growth',
    statement: 'Over all orientations, the mean of ln ρ is never negative.',
    tolerance: 1e-10,
    inputs: sheets,
    async measure(sheet, solve) {
      const { statistics } = await solve({
        ...problemOf(sheet, true),
        ask: { statistics: { t: fiveTimes(sheet) } },
      });
      return {
        deviation: Math.max(0, -Math.min(...statistics.logMean)),
        what: 'how far ⟨ln ρ⟩ falls below 0',
      };
    },
  }),
];
