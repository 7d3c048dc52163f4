// From a grid to its tables: survey the columns, find the blocks, then each block's rows, header, columns and dates.
import { InputError } from '../../core/errors.js';
import type { Notice } from '../../core/notices/notice.js';
import { readingNotices } from '../../core/notices/reading.js';
import type { ReadOptions } from '../../core/options/input.js';
import { indexOfName, listed, quoted, range, textOf, type Cell, type Grid } from '../bytes/grid.js';
import type { Decision } from '../series.js';
import { upright } from './across.js';
import { blocksOf, stampOf, type Block, type DateSource, type Purpose } from './blocks.js';
import { isoDate, readDates } from './dates.js';
import { checkWidths, membersOf, type FileColumn } from './members.js';
import { isYear } from './months.js';
import { sectionsOf, type Section } from './sections.js';
import { bodyOf, firstCellOf, surveyOf, type Survey } from './survey.js';
import { calendarPartOf, isTimeName } from './vocabulary.js';
import { clockTimeOf } from './written-date.js';

export type { FileColumn };

/** The dates of a table's rows. */
export interface Calendar {
  /** Days since 1970. */
  readonly days: Int32Array;
  isoOf(row: number): string;
  /** Milliseconds since midnight, or NaN. */
  timeOf(row: number): number;
  readonly decision: Decision;
  readonly warnings: readonly Notice[];
}

export interface UnreadLine {
  readonly line: number;
  readonly texts: readonly string[];
}

/** Rows of values in file order, numbered from 0, under their header. */
export interface FileTable {
  readonly height: number;
  readonly columns: readonly FileColumn[];
  readonly dateColumns: readonly FileColumn[];
  /** What stands above it and above no other table of the grid. */
  readonly title?: string;
  readonly separator?: string;
  /** Set where it is known that no cell has one. */
  readonly lacksPercentSigns?: boolean;
  /** Whether it is laid out as factor libraries are: months as YYYYMM, or days as YYYYMMDD under a blank header. */
  readonly isFactorFile: boolean;
  readonly decisions: readonly Decision[];
  readonly warnings: readonly Notice[];
  cell(row: number, column: FileColumn): Cell;
  formatOf(row: number, column: FileColumn): string | undefined;
  lineOf(row: number): number;
  /** The lines under its header that hold something in its columns and are not among its rows: footers, comments, other tables. */
  unread(): UnreadLine[];
  /** Undefined for an undated table. It is here that a table with faulty rows or dates is refused. */
  calendar(): Calendar | undefined;
}

const MOST_LISTED = 10;

export function once<Result>(work: () => Result): () => Result {
  let done: { result: Result } | undefined;
  return () => (done ??= { result: work() }).result;
}

export function columnNamed(columns: readonly FileColumn[], name: string, option?: string): FileColumn {
  const headers = columns.map(({ header }) => header);
  const at = indexOfName(headers, name);
  const choices = option === undefined ? undefined : { [option]: headers };
  if (at < 0) throw new InputError(`has no column ${quoted(name)}. Choose from: ${listed(headers)}.`, { choices });
  if (headers.lastIndexOf(headers[at]) === at) return columns[at];
  throw new InputError(`has two columns named ${quoted(name)}. Rename one.`);
}

/** A time of day in columns of its own: 15:30, 153000 under a header that says time, or hour and minute. */
function clockOf(grid: Grid, columns: readonly FileColumn[]): ((row: number) => number) | undefined {
  const isClock = (cell: Cell | undefined): boolean => /^\d\d?:\d\d/.test(textOf(cell));
  const clock = columns.find(({ survey }) => isClock(firstCellOf(survey)) || isClock(survey.labels.at(-1)));
  if (clock) return (row) => clockTimeOf(grid.cell(row, clock.index));
  const packed = columns.find(({ header, survey }) => isTimeName(header) && bodyOf(survey).every((cell) => /^\d{1,6}$/.test(textOf(cell))));
  if (packed) {
    const digits = bodyOf(packed.survey).some((cell) => textOf(cell).length > 4) ? 6 : 4;
    return (row) => clockTimeOf(`20000101 ${textOf(grid.cell(row, packed.index)).padStart(digits, '0')}`);
  }
  const [hour, minute] = [/^hour$/i, /^minute$/i].map((name) => columns.find(({ header }) => calendarPartOf(header) && name.test(header)));
  return hour && ((row) => clockTimeOf(`${grid.cell(row, hour.index)}:${textOf(minute && grid.cell(row, minute.index)).padStart(2, '0')}`));
}

/** Each distinct stamp is read once: a long file has hundreds of rows to a date. */
function calendarOf(
  grid: Grid,
  source: DateSource,
  rows: readonly number[],
  columns: readonly FileColumn[],
  options: ReadOptions,
): Calendar {
  const places = new Map<Cell, number>();
  const lines: number[] = [];
  const placeOfRow = new Int32Array(rows.length);
  rows.forEach((row, i) => {
    const stamp = stampOf(grid, source, row);
    let place = places.get(stamp);
    if (place === undefined) places.set(stamp, (place = lines.push(grid.lineOf(row)) - 1));
    placeOfRow[i] = place;
  });
  const dates = readDates([...places.keys()], lines, { ...options, serialOrigin: grid.serialOrigin });
  const isoDates: (string | undefined)[] = new Array(lines.length);
  const clock = once(() => clockOf(grid, columns));
  return {
    days: placeOfRow.map((place) => dates.days[place]),
    isoOf: (row) => (isoDates[placeOfRow[row]] ??= isoDate(dates.days[placeOfRow[row]])),
    timeOf: (row) => dates.timeOf(placeOfRow[row]) || (clock()?.(rows[row]) ?? dates.timeOf(placeOfRow[row])),
    decision: dates.decision,
    warnings: dates.warnings ?? [],
  };
}

/** As a spreadsheet names it: A, B, ..., AA. */
const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function unreadLines(grid: Grid, { rows, heading }: Section, columns: readonly FileColumn[]): UnreadLine[] {
  const textsOf = (row: number): string[] => columns.map(({ index }) => textOf(grid.cell(row, index)));
  const header = heading.names === undefined ? undefined : textsOf(heading.names).join();
  const isRead = new Uint8Array(grid.height);
  for (const row of rows) isRead[row] = 1;
  const lines: UnreadLine[] = [];
  for (let row = Math.max(heading.names ?? -1, heading.owners ?? -1, heading.units ?? -1) + 1; row < grid.height; row++) {
    const texts = isRead[row] ? [] : textsOf(row);
    if (texts.some((text) => text !== '') && texts.join() !== header) lines.push({ line: grid.lineOf(row), texts });
  }
  return lines;
}

const isPackedDays = (survey: Survey): boolean => survey.dates === 'written' && /^\d{8}$/.test(textOf(firstCellOf(survey)));

function tableOf(grid: Grid, block: Block, section: Section, title: string | undefined, options: ReadOptions): FileTable {
  const { rows, heading, ignored, fault } = section;
  const { columns, beside, headerWidth } = membersOf(grid, block, section);
  const dateColumns = (block.dates?.columns ?? []).flatMap((index) => columns.filter((column) => column.index === index));
  const lastNamed = columns.findLast(({ named }) => named)?.index ?? Infinity;
  const calendar = once(() => {
    if (fault) throw fault;
    checkWidths(grid, rows, headerWidth, lastNamed);
    return block.dates && calendarOf(grid, block.dates, rows, columns, options);
  });

  const found = block.dates ? 'it holds dates' : 'no column holds dates; rows are taken as oldest first';
  const decisions = [
    ...grid.decisions,
    {
      flag: '--header-line',
      choice: heading.names === undefined ? 'none' : String(grid.lineOf(heading.names)),
      reason: options.headerLine === undefined ? `the data start on line ${grid.lineOf(rows[0])}` : 'as given',
    },
    {
      flag: '--date-column',
      choice: dateColumns.map(({ header }) => header).join(', ') || 'none',
      reason: options.dateColumn ? 'as given' : found,
    },
  ];
  const passed = ignored.toSorted((a, b) => a - b);
  const isOfYear = (row: number): boolean =>
    block.dates !== undefined && row > rows[rows.length - 1] && isYear(stampOf(grid, block.dates, row));
  const years = passed.filter(isOfYear);
  const lines = passed.filter((row) => !isOfYear(row)).map((row) => String(grid.lineOf(row)));
  const letters = beside.map(({ column }) => lettersOf(column));
  const warnings = [
    ...(grid.warnings ?? []),
    ...(block.dates ? [] : [readingNotices.undated()]),
    ...(lines.length > 0 ? [readingNotices.linesIgnored(listed(lines, MOST_LISTED))] : []),
    ...(years.length > 0 ? [readingNotices.tablePassed('figures by year', grid.lineOf(years[0]))] : []),
    ...(letters.length > 0 ? [readingNotices.cellsBeside(listed(letters, MOST_LISTED))] : []),
  ];
  return {
    height: rows.length,
    columns,
    dateColumns,
    title,
    separator: grid.separator,
    lacksPercentSigns: grid.lacksPercentSigns,
    isFactorFile: columns.some(({ named, survey }) => survey.dates === 'months' || (!named && isPackedDays(survey))),
    decisions,
    warnings,
    cell: (row, { index }) => grid.cell(rows[row], index),
    formatOf: (row, { index }) => grid.formatOf?.(rows[row], index),
    lineOf: (row) => grid.lineOf(rows[row]),
    unread: () => unreadLines(grid, section, columns),
    calendar,
  };
}

/** The row of the header where the format or the user gives it; -1 for none. */
function headerRowOf(grid: Grid, { headerLine }: ReadOptions): number | undefined {
  if (headerLine === undefined) return grid.headed ? 0 : undefined;
  let row = -1;
  while (row + 1 < grid.height && grid.lineOf(row + 1) <= headerLine) row++;
  return row;
}

/** The tables of a grid, from left to right and then from the top. There is at least one. */
export function tablesOf(given: Grid, options: ReadOptions, purpose: Purpose): FileTable[] {
  const grid = options.dateColumn === undefined && options.headerLine === undefined ? upright(given) : given;
  const headerRow = headerRowOf(grid, options);
  const surveys = surveyOf(grid, headerRow);
  const blocks = surveys.length > 0 ? blocksOf(grid, surveys, options, purpose) : [];
  const found = blocks.flatMap((block) => sectionsOf(grid, block, headerRow).map((section) => ({ block, section })));
  if (found.length === 0) {
    const named = surveys.find(({ column }) => blocks[0]?.dates?.columns.includes(column));
    if (named?.rows.length) readDates(bodyOf(named), named.rows.map(grid.lineOf), options);
    throw new InputError((option) => `has no rows of numbers. Check that it is the export, or give ${option('separator')}.`, {
      settledBy: ['separator'],
    });
  }
  const uses = new Map<string, number>();
  for (const { section } of found) for (const title of new Set(section.heading.titles)) uses.set(title, (uses.get(title) ?? 0) + 1);
  return found.map(({ block, section }) => {
    const title = section.heading.titles.find((text) => uses.get(text) === 1);
    return tableOf(grid, block, section, title, options);
  });
}

/** The table that a file is about: the first that is at least half as long as any other. */
export function mainOf(tables: readonly FileTable[]): FileTable {
  const longest = tables.reduce((most, { height }) => Math.max(most, height), 0);
  return tables.find(({ height }) => height >= longest / 2) ?? tables[0];
}

/** Row numbers, oldest first. Rows of one day keep their order in time, even in a file that runs newest first. */
export function inDateOrder(table: FileTable, rows: readonly number[] = range(0, table.height)): readonly number[] {
  const days = table.calendar()?.days;
  if (!days) return rows;
  const ordered = days[rows[0]] > days[rows[rows.length - 1]] ? rows.toReversed() : rows;
  const ascending = ordered.every((row, i) => i === 0 || days[ordered[i - 1]] <= days[row]);
  return ascending ? ordered : ordered.toSorted((a, b) => days[a] - days[b]);
}

/** For each of these rows of one table, the row of another that has the same date, or -1. */
export function rowsOnSameDays(table: FileTable, rows: readonly number[], other: FileTable): number[] {
  const [days, otherDays] = [table.calendar()?.days, other.calendar()?.days];
  const rowOn = new Map(Array.from(otherDays ?? [], (day, row) => [day, row]));
  if (days && rowOn.size === other.height) return rows.map((row) => rowOn.get(days[row]) ?? -1);
  if (days && otherDays?.length === days.length && otherDays.every((day, row) => day === days[row])) return [...rows];
  throw new InputError(
    `the table from line ${other.lineOf(0)} repeats its dates, so it cannot be joined to the one beside it. Make them one table.`,
  );
}
