import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../errors.js';
import { isoDate } from './dates.js';
import { inDateOrder, located, numbersOf, onlySeries, sourceOf, within, type Source } from './extract.js';
import { gridOfBytes } from './formats.js';
import { checkLimit, textOf } from './grid.js';
import type { ReadOptions } from './options.js';
import type { Origin, Series } from './series.js';
import { columnNamed, tableOf, type Table } from './table.js';

export type { ReadOptions, Series, Source };

/** Every row of a file in date order, repeated dates included. */
export interface Columns {
  readonly headers: readonly string[];
  readonly dates?: string[];
  readonly lines: number[];
  readonly source: Origin;
  readonly warnings: readonly string[];
  /** NaN stands for a missing value. */
  numbers(column: string): Float64Array;
  texts(column: string): string[];
}

const FAULTS: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder', EACCES: 'permission is denied' };

const fileOf = (path: string): string => (path === '-' ? 'stdin' : basename(path));

export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== '-') checkLimit('bytes', (await stat(path)).size);
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      checkLimit('bytes', (size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw located(code ? new InputError(`cannot be read: ${FAULTS[code] ?? code}. Check the path.`) : error, path);
  }
  return Buffer.concat(chunks);
}

async function tableOfBytes(bytes: Uint8Array, file: string, options: ReadOptions): Promise<{ table: Table; origin: Origin }> {
  try {
    const table = tableOf(await gridOfBytes(bytes, options), options);
    return { table, origin: { file, sha256: createHash('sha256').update(bytes).digest('hex') } };
  } catch (error) {
    throw located(error, file);
  }
}

/** Opens the content of a file that is already in memory. */
export async function openBytes(bytes: Uint8Array, file: string, options: ReadOptions = {}): Promise<Source> {
  const { table, origin } = await tableOfBytes(bytes, file, options);
  return sourceOf(table, origin, options);
}

/** Opens a file, or standard input for "-". */
export async function openSource(path: string, options: ReadOptions = {}): Promise<Source> {
  return openBytes(await readBytes(path), fileOf(path), options);
}

/** The one series of a file, or the one that `options.series` names. */
export async function readSeries(path: string, options: ReadOptions = {}): Promise<Series> {
  return onlySeries(await openSource(path, options), fileOf(path));
}

export async function readColumns(path: string, options: ReadOptions = {}): Promise<Columns> {
  const { table, origin } = await tableOfBytes(await readBytes(path), fileOf(path), options);
  const { headers, days, warnings } = table;
  const rows = inDateOrder(table, [...table.rows.keys()]);
  const indexOf = (column: string): number => within(origin.file, () => columnNamed(headers, column));
  return {
    headers,
    warnings,
    source: origin,
    dates: days && rows.map((row) => isoDate(days[row])),
    lines: rows.map((row) => table.lines[row]),
    numbers: (column) => within(origin.file, () => numbersOf(table, columnNamed(headers, column), rows, options).values),
    texts: (column) => {
      const index = indexOf(column);
      return rows.map((row) => textOf(table.rows[row][index]));
    },
  };
}
