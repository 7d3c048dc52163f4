import assert from 'node:assert/strict';
import { test } from 'node:test';
import danfo from 'danfojs';
import { seriesFrom } from '../../dist/src/input/data.js';
import { seriesRows } from '../../dist/src/input/inspection.js';

const dates = ['2020-01-02', '2020-01-03'];

test('reads a Series with dates as its index', () => {
  const series = seriesFrom(new danfo.Series([10.5, 11], { index: dates }));
  assert.deepEqual([series.dates, [...series.values]], [dates, [10.5, 11]]);
});

test('reads a DataFrame, and gives rows that make one', () => {
  const series = seriesFrom(new danfo.DataFrame({ date: dates, volume: [7, 8], close: [10.5, 11] }));
  assert.deepEqual(new danfo.DataFrame(seriesRows(series)).values, [[dates[0], 10.5], [dates[1], 11]]);
});
