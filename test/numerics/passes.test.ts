import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fastPasses } from '../../src/numerics/kernel/fast-passes.js';
import { plainPasses } from '../../src/numerics/passes.js';
import { firstCrossing } from '../../src/numerics/root.js';
import { expectRelative, simulated } from '../series.js';

const spread = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1e4);
const tied = fc.integer({ min: 0, max: 2 });
const extreme = fc.double({ noNaN: true }).map((value) => value + 0);
const withOutliers = fc.oneof({ weight: 50, arbitrary: spread }, extreme);
const samplesOf = (...kinds) =>
  fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: 1, maxLength: 300, size: 'max' }))).map((list) => Float64Array.from(list));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 400 });

function expectLargest(values, count, guess) {
  const sorted = fastPasses(values).largest(count, guess);
  const found = sorted.length;
  expect(found).toBeGreaterThanOrEqual(count);
  expect(Buffer.from(sorted.slice(0, found).buffer).equals(Buffer.from(values.toSorted().slice(-found).buffer))).toBe(true);
}

describe('the fast passes', () => {
  test('find the largest values that the built-in sort does, whatever the guess', () => {
    const guesses = fc.oneof(spread, fc.double());
    holds(samplesOf(spread, tied, extreme, withOutliers), fc.nat(), guesses, (values, some, guess) =>
      expectLargest(values, 1 + (some % values.length), guess),
    );
  });

  test('make room for a long sample, and serve a short one after it', () => {
    for (const length of [50_001, 7]) for (const count of [3, length]) expectLargest(simulated(length, 2), count, -Infinity);
  });

  test('place a value as the plain form does', () => {
    holds(samplesOf(spread, tied, extreme), fc.oneof(spread, tied, extreme), (values, given) => {
      expect(fastPasses(values).place(given)).toEqual(plainPasses(values).place(given));
    });
  });

  test.each([2, 3, 100, 101, 1003])('give the moments of the plain form for %d values', (length) => {
    const values = simulated(length, 3).map((value) => value + 5);
    const [fast, plain] = [fastPasses, plainPasses].map((passesOver) => passesOver(values).moments());
    expectRelative(fast.mean, plain.mean, 1e-13);
    expectRelative(fast.deviation, plain.deviation, 1e-13);
  });

  test.each([-0.9999999, -0.3, 0.01, 4, 1e30])('sum logarithms at a slant of %d, as does the plain form', (slant) => {
    for (const length of [5, 8, 101]) {
      const values = Float64Array.from({ length }, (_, i) => ((i + 1) / length) ** 3);
      const sumOf = (term) => values.reduce((sum, y) => sum + term(y), 0);
      for (const passesOver of [fastPasses, plainPasses]) {
        const { logs, slope } = passesOver(values).logSums(slant);
        expectRelative(
          logs,
          sumOf((y) => Math.log1p(slant * y)),
          1e-12,
        );
        expectRelative(
          slope,
          sumOf((y) => y / (1 + slant * y)),
          1e-12,
        );
      }
    }
  });
});

test.each([
  ['a smooth curve', (x) => 2 - Math.exp(x), Math.LN2],
  ['a jump', (x) => (x < 0.3 ? 1e-9 : -5), 0.3],
  ['the start of a flat stretch', (x) => Math.max(0, -1.5 - x), -1.5],
  ['a curve that begins at infinity', (x) => (x < -3 ? Infinity : 1 - x), 1],
  ['the low end', () => -1, -8],
  ['the high end', () => 1, 8],
])('firstCrossing finds %s', (_, f, crossing) => {
  expect(Math.abs(firstCrossing(f, -8, 8, 1e-7) - crossing)).toBeLessThan(1.01e-7);
});
