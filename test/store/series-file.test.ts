import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFreshResult, readSeriesFile, writeSeriesFile } from '../../src/store/series-file.js';
import { scratch } from '../cli/program.js';

const path = join(scratch, 'series.bin');
// The notes make the first line longer than one read.
const result = { figures: [Infinity, { low: -Infinity, none: NaN }, null, 1.5], notes: Array<string>(100_000).fill('é\n') };
const forecasts = { loss: Float64Array.of(1, NaN), methods: [{ content: Uint8Array.of(10, 0, 10) }, { sigma: Float64Array.of(2) }] };

it('gives back every array and number, and tells the checksum of the file', () => {
  const checksum = writeSeriesFile(path, { result, forecasts });
  expect(checksum).toBe(createHash('sha256').update(readFileSync(path)).digest('hex'));
  expect(readSeriesFile(path)).toEqual({ result, forecasts });
});

it('reads the result alone', () => {
  writeSeriesFile(path, { result, forecasts });
  expect(readFreshResult(path)).toEqual(result);
});
