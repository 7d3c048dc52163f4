import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { shareOf, threadsThatPay } from '../../src/run/threads/method-groups.js';
import { buffersIn } from '../../src/run/threads/replies.js';
import { MOST_COPIED_FORECASTS } from '../../src/run/threads/split.js';
import { savedFileOf } from '../../src/store/layout.js';
import { readSeriesFile } from '../../src/store/series-file.js';
import { attempt, bmwCsv, PROGRAM, put, scratch, snapshot, succeed } from '../cli/program.js';

const file = put('bmw.csv', bmwCsv(0, 2100));
const groupsOf = (days: number, methods: string[], engine = {}) =>
  shareOf({ history: { values: new Float64Array(days) } }, { methods, engine })?.groups;

it('keeps neighbours that share a fit together, and leaves a short series whole', () => {
  const methods = ['garch-evt', 'garch-normal', 'fhs', 'hs', 'garch-t', 'garch-t-evt', 'ensemble'];
  expect(groupsOf(2100, methods)).toEqual([['garch-evt', 'garch-normal', 'fhs'], ['hs'], ['garch-t', 'garch-t-evt'], ['ensemble']]);
  expect(groupsOf(1300, methods)).toBeUndefined();
  expect(groupsOf(1300, methods, { horizon: 10 })).toHaveLength(4);
});

it('has a thread for each group that fits a filter, and at least two', () => {
  expect(threadsThatPay([['garch-evt', 'fhs'], ['hs'], ['evt'], ['ensemble'], ['anchored-evt']])).toBe(3);
  expect(threadsThatPay([['hs'], ['evt'], ['normal']])).toBe(2);
});

it('hands over each buffer once, and none that is shared', () => {
  const [loss, bytes] = [new Float64Array(4), new Uint8Array(1)];
  const data = [{ loss, dates: ['a'], none: null, parts: [loss.subarray(1), bytes], taken: new Int32Array(new SharedArrayBuffer(4)) }];
  expect([...buffersIn(data)].map(({ byteLength }) => byteLength)).toEqual([32, 1]);
});

it.each([
  ['--methods', 'ewma-evt,hs,garch-evt,ensemble,fhs,evt', '--levels', '0.99,0.9995', '--benchmark', 'fhs', '--position', '1e6'],
  ['--methods', 'garch-evt,hs,hs-sqrt,fhs', '--levels', '0.99', '--horizon', '5', '--paths', '1000', '--format', 'parquet'],
])('gives the same bytes when one series is shared among threads: %s %s', (...flags) => {
  for (const threads of ['1', '3']) succeed('backtest', file, ...flags, '--threads', threads, '--out', `threads${threads}`);
  expect(snapshot('threads3')).toEqual(snapshot('threads1'));
});

it('refuses in the same words on any number of threads', () => {
  const [one, two] = ['1', '2'].map((threads) =>
    attempt(['backtest', file, '--methods', 'hs,evt', '--from', '2030', '--threads', threads]),
  );
  expect([two.status, two.stderr]).toEqual([2, one.stderr]);
});

it('gives the same bytes where the forecasts are too many to copy to a worker', () => {
  const long = put('long.csv', succeed('simulate', '-n', '52000'));
  const flags = ['--methods', 'hs,normal,hs-sqrt', '--levels', '0.999', '--window', '1000', '--simulations', '199'];
  for (const threads of ['1', '2']) succeed('backtest', long, ...flags, '--threads', threads, '--out', `long${threads}`);
  const { forecasts } = readSeriesFile(join(scratch, 'long2', savedFileOf('long')));
  expect(forecasts.loss.length * forecasts.methods.length).toBeGreaterThan(MOST_COPIED_FORECASTS);
  expect(snapshot('long2')).toEqual(snapshot('long1'));
});

it.skipIf(process.platform === 'win32')('keeps the earlier results when a worker cannot write the tables', () => {
  const args = ['backtest', file, '--methods', 'hs,evt', '--threads', '2', '--out', 'full'];
  succeed(...args);
  const before = snapshot('full');
  // In blocks of 512 bytes: more than any file takes but forecasts.csv.
  const limited = spawnSync('sh', ['-c', 'ulimit -f 1400; exec "$@"', 'sh', process.execPath, PROGRAM, ...args, '--seed', '2'], {
    cwd: scratch,
    encoding: 'utf8',
  });
  expect([limited.status, limited.stderr]).toEqual([
    1,
    expect.stringMatching(/Cannot write the results: a file has reached the size limit/),
  ]);
  expect(snapshot('full')).toEqual(before);
});
