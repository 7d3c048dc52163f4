import { InputError } from '../../core/errors.js';
import type { Notice } from '../../core/notices/notice.js';
import type { Decision } from '../series.js';

/** Trimmed text, or a number from a format that has numbers. A date is ISO text. */
export type Cell = string | number;
export type Row = readonly Cell[];

/** The cells of the rows that are not blank. Each format keeps them in its own compact way, and makes a cell when it is asked for. */
export interface Cells {
  readonly height: number;
  /** Set where it is known that no cell has one, which spares a look at each. */
  readonly lacksPercentSigns?: boolean;
  /** Empty beyond the end of a row. */
  cell(row: number, column: number): Cell;
  /** How many cells a row was written with, empty ones included. */
  widthOf(row: number): number;
  /** The row's number as its owner sees it. */
  lineOf(row: number): number;
  /** A workbook's number format, which holds the percent or currency sign that text would carry. */
  formatOf?(row: number, column: number): string | undefined;
}

/** A file or a sheet, whatever its format, before any table is found in it. */
export interface Grid extends Cells {
  readonly decisions: readonly Decision[];
  readonly warnings?: readonly Notice[];
  /** The first row is the header, and all the others are data. */
  readonly headed?: boolean;
  /** What separates the fields, in a text file. */
  readonly separator?: string;
  /** The day that Excel's serial 0 stands for, in days since 1970, where it is not the usual one. */
  readonly serialOrigin?: number;
}

/** The limit on bytes keeps a file's text within the longest string that JavaScript has. */
const LIMITS = { bytes: 500 * 2 ** 20, rows: 10_000_000, columns: 20_000, cells: 50_000_000 } as const;

export function checkLimit(unit: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[unit]) return;
  throw new InputError(`is over the limit of ${LIMITS[unit].toLocaleString('en-US')} ${unit}. Split it, or export only what you need.`);
}

/** A library's complaint about a file is the file's fault, and so an input error. */
export async function parsing<Result>(format: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const complaint = String(error instanceof Error ? error.message : error).slice(0, 120);
    throw new InputError(`cannot be read as ${format} (${complaint}), and may be damaged. Export it again, or as CSV.`);
  }
}

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'string' ? cell : String(cell ?? ''));
export const quoted = (cell: Cell | undefined): string => `"${textOf(cell).slice(0, 60)}"`;
export const listed = (names: readonly string[], most: number = 60): string =>
  names
    .slice(0, most)
    .map((name) => name.slice(0, 60))
    .join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');

/** The position of a name: as written, or else in any letter case. -1 if it is absent. */
export function indexOfName(names: readonly string[], name: string): number {
  const folded = name.trim().toLowerCase();
  return names.includes(name) ? names.indexOf(name) : names.findIndex((other) => other.trim().toLowerCase() === folded);
}

/** The whole numbers from `start` up to but without `end`. */
export function range(start: number, end: number): number[] {
  const numbers = new Array<number>(end > start ? end - start : 0);
  for (let i = 0; i < numbers.length; i++) numbers[i] = start + i;
  return numbers;
}

export const rowOf = (cells: Cells, row: number): Cell[] => range(0, cells.widthOf(row)).map((column) => cells.cell(row, column));

export function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (value === null || value === undefined) return '';
  return typeof value === 'boolean' ? String(value) : '[nested]';
}

/** Rows in memory, of which the first has the number `firstLine`. */
export function cellsOfRows(rows: readonly (readonly unknown[])[], firstLine: number): Cells {
  checkLimit('rows', rows.length);
  let count = 0;
  const filled = range(0, rows.length).filter((row) => {
    checkLimit('columns', rows[row].length);
    checkLimit('cells', (count += rows[row].length));
    return rows[row].some((value) => cellOf(value) !== '');
  });
  return {
    height: filled.length,
    cell: (row, column) => cellOf(rows[filled[row]][column]),
    widthOf: (row) => rows[filled[row]].length,
    lineOf: (row) => filled[row] + firstLine,
  };
}
