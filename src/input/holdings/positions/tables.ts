// The tables in a file of holdings, which may stand among titles, summaries, sections and disclaimers.
import { InputError } from '../../../core/errors.js';
import { groupedBy } from '../../../core/grouped.js';
import { listed, range, rowOf, textOf, type Cell, type Grid } from '../../bytes/grid.js';
import { remembered } from '../../remembered.js';
import { isDateName } from '../../table/vocabulary.js';
import type { SeriesNames } from '../names.js';
import { Headers, isKnownHeader } from './headers.js';

export interface Table {
  readonly headers: Headers;
  readonly height: number;
  cell(row: number, column: number): Cell;
  lineOf(row: number): number;
  /** How many cells a row has beyond the last header. */
  excessOf?(row: number): number;
  /** Whether a workbook shows the cell as a percentage, while it holds a fraction. */
  isPercent?(row: number, column: number): boolean;
}

/** Enough rows to tell what a column holds. */
const SAMPLE = 2000;
/** A header is sought among so many rows at the top, when its words are unknown. */
const PREAMBLE = 100;
const FIGURE = /^[-+(\p{Sc} ]*\d[\d.,\-/: TZ+]*[%)]?$/u;

export const isFigure = (cell: Cell): boolean => typeof cell === 'number' || FIGURE.test(cell);
export const textAt = (table: Table, row: number, column: number | undefined): string =>
  column === undefined ? '' : textOf(table.cell(row, column));
export const textsOfRow = (table: Table, row: number): string[] => table.headers.texts.map((_, column) => textAt(table, row, column));

/** Rows from all over the table. */
export function sampleOf({ height }: Table): number[] {
  const count = Math.min(height, SAMPLE);
  return range(0, count).map((i) => Math.floor((i * height) / count));
}

function isHeader(grid: Grid, row: number, isKnown: (text: string) => boolean): boolean {
  const width = grid.widthOf(row);
  for (let column = 0; column < width; column++) if (isFigure(grid.cell(row, column))) return false;
  const known = new Set(rowOf(grid, row).map(textOf).filter(isKnown));
  return known.size >= 2;
}

function tableOf(grid: Grid, header: number | undefined, rows: readonly number[]): Table {
  const written = header === undefined ? [] : rowOf(grid, header).map((cell) => textOf(cell).replace(/\s+/g, ' '));
  // R gives its row names no header.
  const isNumbered = (row: number, i: number): boolean =>
    grid.widthOf(row) === written.length + 1 && textOf(grid.cell(row, 0)) === String(i + 1);
  if (header !== undefined && rows.slice(0, PREAMBLE).every(isNumbered)) written.unshift('');
  const width = header === undefined ? rows.slice(0, PREAMBLE).reduce((most, row) => Math.max(most, grid.widthOf(row)), 0) : written.length;
  const headers = range(0, width).map((column) => written[column] || `column ${column + 1}`);
  const excessOf = (row: number): number => {
    let end = grid.widthOf(rows[row]);
    while (end > width && grid.cell(rows[row], end - 1) === '') end--;
    return Math.max(0, end - width);
  };
  return {
    headers: new Headers(headers),
    height: rows.length,
    cell: (row, column) => grid.cell(rows[row], column),
    lineOf: (row) => grid.lineOf(rows[row]),
    excessOf,
    isPercent: (row, column) => grid.formatOf?.(rows[row], column)?.includes('%') ?? false,
  };
}

/** Where no words are known: the row that names series, or else the row of text above the first row that does. */
function unknownHeader(grid: Grid, end: number, names: SeriesNames): number | undefined {
  const rows = range(0, Math.min(end, PREAMBLE)).map((row) => rowOf(grid, row).filter((cell) => cell !== ''));
  const namesSeries = (cells: Cell[]): boolean => cells.some((cell) => names.match(textOf(cell)) !== undefined);
  const isText = (cells: Cell[]): boolean => cells.length >= 2 && !cells.some(isFigure);
  const first = rows.findIndex((cells) => cells.length >= 2 && namesSeries(cells));
  const isAcross =
    first >= 0 && (isText(rows[first]) || rows[first].filter((cell) => names.match(textOf(cell))).length > rows[first].length / 2);
  if (isAcross) return first;
  const header = first < 0 ? rows.findIndex(isText) : rows.slice(0, first).findLastIndex(isText);
  return header < 0 ? undefined : header;
}

export interface Search {
  readonly names: SeriesNames;
  /** Headers that the person has named. */
  readonly named: readonly string[];
  readonly headerLine?: number;
}

const DATE = /\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|[A-Z][a-z]{2} \d\d?, \d{4})\b/;

/**
 * Sections under one header are one table, as those of several accounts are, unless the line above them is the same too: such a
 * section may be a next page, or the same holdings again. Titles of different dates would add up the holdings of different days.
 */
function mergedSections(grid: Grid, starts: readonly number[]): Table[] {
  const textOfRow = (row: number): string => (row < 0 ? '' : rowOf(grid, row).join(' ').trim());
  const sections = starts.map((header, i) => ({
    header,
    above: textOfRow(header - 1),
    rows: range(header + 1, starts[i + 1] ?? grid.height),
  }));
  return [...groupedBy(sections, ({ header }) => textOfRow(header)).values()].flatMap((same) => {
    if (same.every(({ above }) => above === same[0].above)) return same.map(({ header, rows }) => tableOf(grid, header, rows));
    const isTitle = ({ header }: (typeof same)[number]): boolean => header > 0 && rowOf(grid, header - 1).filter(Boolean).length <= 2;
    const dates = new Set(same.filter(isTitle).flatMap(({ above }) => DATE.exec(above)?.[0] ?? []));
    if (dates.size > 1 && !rowOf(grid, same[0].header).some((header) => isDateName(textOf(header)))) {
      throw new InputError(`has a table for each of the dates ${listed([...dates], 3)}. Keep one, or put the dates in a column.`);
    }
    return tableOf(
      grid,
      same[0].header,
      same.flatMap(({ rows }) => rows),
    );
  });
}

/** Every table, with the rows down to the next header. */
export function tablesIn(grid: Grid, { names, named, headerLine }: Search): Table[] {
  if (grid.headed) return [tableOf(grid, 0, range(1, grid.height))];
  if (headerLine !== undefined) {
    const below = range(0, grid.height).filter((row) => grid.lineOf(row) > headerLine);
    return [tableOf(grid, headerLine === 0 || !below[0] ? undefined : below[0] - 1, below)];
  }
  const isKnown = remembered((text) => isKnownHeader(text) || named.includes(text));
  const starts: number[] = [];
  for (let row = 0; row < grid.height; row++) if (isHeader(grid, row, isKnown)) starts.push(row);
  const top = starts[0] ?? grid.height;
  const header = unknownHeader(grid, top, names);
  return [tableOf(grid, header, range((header ?? -1) + 1, top)), ...mergedSections(grid, starts)].filter(({ height }) => height > 0);
}

/** The rows of `other` under those of `main`. `columns` gives, for each column of `main`, the one of `other` that means the same. */
export function joined(main: Table, other: Table, columns: ReadonlyMap<number, number>): Table {
  const { height } = main;
  const ofOther = (row: number, column: number): Cell => (columns.has(column) ? other.cell(row, columns.get(column)!) : '');
  return {
    headers: main.headers,
    height: height + other.height,
    cell: (row, column) => (row < height ? main.cell(row, column) : ofOther(row - height, column)),
    lineOf: (row) => (row < height ? main.lineOf(row) : other.lineOf(row - height)),
    excessOf: (row) => (row < height ? main.excessOf?.(row) : other.excessOf?.(row - height)) ?? 0,
    isPercent: main.isPercent && ((row, column) => row < height && main.isPercent!(row, column)),
  };
}
