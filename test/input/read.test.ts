import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { InputError } from '../../src/errors.js';
import type { ReadOptions } from '../../src/input/options.js';
import { openBytes } from '../../src/input/read.js';
import { toReturns } from '../../src/input/returns.js';
import { csvCell, terminalText } from '../../src/text.js';

// Expected values are those typed into each file.
const DATES = ['1999-12-31', '2000-01-03'];
const VALUES = [1200.5, 1210];
const CLEAN = 'date,close\n1999-12-31,1200.5\n2000-01-03,1210\n';
const columnData = [{ name: 'date', data: DATES }, { name: 'close', data: VALUES }];

async function read(content: string | Uint8Array, options?: ReadOptions) {
  const source = await openBytes(Buffer.from(content), 'file', options);
  return source.series(source.names[0]);
}

test.each<[string, string | Uint8Array, ReadOptions?]>([
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['a code page and decimal commas', Buffer.from('Date;Ouv.;Clôture\r31.12.1999;1;1.200,5\r03.01.2000;1;1.210', 'latin1')],
  ['titles and footers', `My prices\n\n${CLEAN}\nCopyright 2020\n`],
  ['spaces and no header', '19991231   1200.5\n20000103   1210\n'],
  ['two-digit years, newest first', 'Date|Close\n3-Jan-00|$1,210.00\n31-Dec-99|$1,200.50'],
  ['Excel serials', 'date,close\n36525,1200.5\n36528,1210'],
  ['Unix time', 'time,close\n946598400,1200.5\n946857600,1210'],
  ['offsets', 'date,close\n1999-12-31T23:00:00-05:00,1200.5\n2000-01-03T00:00:00+09:00,1210'],
  ['missing marks and a repeated row', `${CLEAN}2000-01-03,1210\n2000-01-04,#N/A\n2000-01-05,.\n2000-01-06`],
  ['adjusted before close', 'Date,Prev Close,Close,Adj Close\n1999-12-31,1,2,1200.5\n2000-01-03,2,3,1210'],
  ['two header rows', 'Ticker,A,A,B,B\nPrice,Open,Close,Open,Close\n1999-12-31,1,2,3,1200.5\n2000-01-03,1,2,3,1210', { series: 'B' }],
  ['a long file', 'ticker,date,close\nA,1999-12-31,1\nB,1999-12-31,1200.5\nB,2000-01-03,1210', { series: 'b' }],
  ['gzip', gzipSync(CLEAN)],
  ['JSON', JSON.stringify({ date: DATES, close: VALUES })],
  ['JSON Lines', DATES.map((date, i) => JSON.stringify({ date, close: VALUES[i] })).join('\n')],
  ['Parquet', new Uint8Array(parquetWriteBuffer({ columnData }))],
  ['a workbook', await writeWorkbook([['date', 'close'], ...DATES.map((date, i) => [date, VALUES[i]])]).toBuffer()],
])('reads %s', async (_, content, options) => {
  expect(await read(content, options)).toMatchObject({ kind: 'prices', dates: DATES, values: Float64Array.from(VALUES) });
});

test.each([
  ['date,close\n01/02/2020,1\n01/03/2020,2', /--date-format/],
  ['date;close\n2020-01-02;1.234\n2020-01-03;1.235', /--decimal/],
  [`${CLEAN}2000-01-03,5`, /line 3 .* line 4/],
  [`${CLEAN}2000-02-30,5`, /line 4.*calendar/],
  [`${CLEAN}2000-01-04,1,220`, /more fields/],
  ['date,volume\n2020-01-02,500', /--column/],
])('refuses doubtful file %#', (content, message) => expect(read(content)).rejects.toThrow(message));

test('takes the decimal mark from other columns', async () => {
  expect((await read('Data;Último;Var%\n2023-08-07;119.380;-0,11%')).values[0]).toBe(119380);
});

test('reads brackets and the Unicode minus as negative', async () => {
  expect([...(await read('date;pnl\n2020-01-02;(1,00,000.5)\n2020-01-03;−2')).values]).toEqual([-100000.5, -2]);
});

test('warns of a split', async () => {
  expect((await read(`${CLEAN}2000-01-04,605`)).warnings.join()).toMatch(/split at 2000-01-04/);
});

test('a negative price names its date and the remedies', async () => {
  const series = await read(`${CLEAN}2000-01-04,-10`);
  expect(() => toReturns(series)).toThrow(/2000-01-04.*--returns diff.*--returns simple/);
  expect([...toReturns(series, { returns: 'diff' }).returns]).toEqual([9.5, -1220]);
});

test('text stays text', () => {
  expect(csvCell('=1+1')).toBe("'=1+1");
  expect(terminalText('\x1b[2J')).toBe('\ufffd[2J');
});

test('any bytes give a series or an input error', async () => {
  const damaged = fc.tuple(fc.nat(CLEAN.length), fc.nat(20), fc.string()).map(([at, cut, text]) => CLEAN.slice(0, at) + text + CLEAN.slice(at + cut));
  const property = fc.asyncProperty(fc.oneof(fc.uint8Array(), damaged, fc.json()), async (content) => {
    await read(content).then(
      ({ values }) => expect(values.length > 0 && values.every(Number.isFinite)).toBe(true),
      (error) => expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
