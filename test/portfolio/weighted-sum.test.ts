import { describe, expect, it } from 'vitest';
import { range } from '../../src/input/bytes/grid.js';
import { weightedSum } from '../../src/portfolio/scenarios/weighted-sum.js';

describe('a weighted sum of rows', () => {
  // Whole numbers add up exactly in any order, so the plain double loop is the reference.
  it.each(range(0, 10))('of %i rows is right over any number of days', (count) => {
    const rows = range(0, count).map((i) => Float64Array.from(range(0, 14), (day) => (i + 2) * day * day - i));
    const weights = range(0, count).map((i) => 2 * i - 7);
    for (const end of range(3, 13)) {
      const expected = range(3, end).map((day) => rows.reduce((sum, row, i) => sum + weights[i] * row[day], 0));
      expect([...weightedSum(rows, weights, 3, end)]).toEqual(expected);
    }
  });
});
