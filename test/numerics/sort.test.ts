import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortInto } from '../../src/numerics/sort.js';

test('agrees with the built-in sort on spread, tied and extreme values', () => {
  const spread = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1e4);
  const any = fc.double({ noNaN: true }).map((value) => value + 0);
  const samples = [spread, fc.integer({ min: 0, max: 2 }), any].map((value) => fc.array(value, { maxLength: 300, size: 'max' }));
  const property = fc.property(fc.oneof(...samples), (values) => {
    const sorted = new Float64Array(values.length);
    sortInto(Float64Array.from([...values, 7]), values.length, sorted);
    expect(sorted).toEqual(Float64Array.from(values).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
