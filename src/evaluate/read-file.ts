import { open } from 'node:fs/promises';
import { readColumns, type Columns, type ReadOptions } from '../input/read.js';
import { INFINITIES } from './sheet.js';

/** The start of a forecasts.csv written for undated input, whose `date` column holds row numbers. */
const UNDATED_EXPORT = /^series,date,method,level,.*\n(?:"(?:[^"]|"")*"|[^,]*),\d{1,7},/;
const HEAD_BYTES = 4096;

async function headOf(path: string): Promise<string> {
  // The reader says why a file cannot be read.
  const file = await open(path).catch(() => undefined);
  try {
    if (!file || !(await file.stat()).isFile()) return '';
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
    return buffer.toString('utf8', 0, bytesRead);
  } finally {
    await file?.close();
  }
}

/** Reads a file of forecasts. The common reader takes no infinity, so it passes them as missing and `Sheet` restores them. */
export async function readForecastFile(path: string, options: ReadOptions = {}): Promise<Columns> {
  const dateColumn = options.dateColumn ?? (UNDATED_EXPORT.test(await headOf(path)) ? 'none' : undefined);
  return readColumns(path, { ...options, dateColumn, missing: [...(options.missing ?? []), ...INFINITIES.keys()] });
}
