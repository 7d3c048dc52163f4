// The numbers and dates in a table of holdings. Such a table is often too short for a column to settle its own convention.
import { DAY_MILLISECONDS } from '../../../core/dates.js';
import { InputError } from '../../../core/errors.js';
import type { DateFormat, ReadOptions } from '../../../core/options/input.js';
import { quoted, textOf, type Cell } from '../../bytes/grid.js';
import { isoDate, looksLikeCount, looksLikeDate, readDates, type DateOptions } from '../../table/dates.js';
import { conventionOf, isMissing, parseNumber, plainValue, type Decimal } from '../../table/numbers.js';
import { isDateName } from '../../table/vocabulary.js';
import { isCurrency } from './headers.js';
import { sampleOf, textAt, type Table } from './tables.js';

const UNITS = /(?<=[\d ])(?:shares?|shs?|units?|stk|stück|st|pcs|株|口|股|주|円|元|원|p)\.?$/i;
/** A column is one of numbers, or of dates, if this share of its filled cells are. */
const MOSTLY = 0.6;
/** A statement is drawn up within a week of the last price. */
const NEAR_DAYS = 7;

function undressed(cell: Cell): Cell {
  if (typeof cell === 'number' || !Number.isNaN(plainValue(cell)) || !/\p{L}/u.test(cell)) return cell;
  return cell
    .replace(UNITS, '')
    .replace(/^[A-Z]{3}(?![A-Z])|(?<![A-Z])[A-Z]{3}$/, (code) => (isCurrency(code) ? '' : code))
    .trim();
}

const isNumber = (cell: Cell): boolean => (['point', 'comma'] as const).some((mark) => !Number.isNaN(parseNumber(undressed(cell), mark)));

/** Without the time of day. Of "3 May as of 2 May", the second day counts. */
const dayIn = (cell: Cell): Cell =>
  typeof cell === 'number' || cell.length <= 10
    ? cell
    : cell.replace(/^.* as of /, '').replace(/(?:[T ]|, ?)\d\d?:\d\d(?!.* \d{4}$).*$|;\d{6}$/, '');

export interface Conventions extends ReadOptions, Pick<DateOptions, 'serialOrigin'> {
  /** What separates the fields, in a text file. */
  readonly fieldSeparator?: string;
}

export class Figures {
  private readonly sample: number[];
  private readonly decimals = new Map<number, Decimal | undefined>();
  private readonly filledCells = new Map<number, Cell[]>();
  private readonly missing: ReadonlySet<string>;

  constructor(
    private readonly table: Table,
    private readonly conventions: Conventions,
  ) {
    this.sample = sampleOf(table);
    this.missing = new Set(conventions.missing);
  }

  private filled(column: number): Cell[] {
    if (!this.filledCells.has(column)) {
      const cells = this.sample.map((row) => this.table.cell(row, column));
      this.filledCells.set(
        column,
        cells.filter((cell) => /\d/.test(textOf(cell)) || !isMissing(cell)),
      );
    }
    return this.filledCells.get(column)!;
  }

  private mostly(column: number, holds: (cell: Cell) => boolean): boolean {
    const cells = this.filled(column);
    const withDigits = cells.filter((cell) => /\d/.test(textOf(cell)));
    const count = withDigits.filter(holds).length;
    // Headings and footnotes stand in the first column, and have no say.
    return count > 0 && count >= MOSTLY * (column === 0 ? Math.min(withDigits.length, 2 * count) : cells.length);
  }

  holdsNumbers(column: number): boolean {
    return this.mostly(column, isNumber);
  }

  holdsDates(column: number): boolean {
    const isNamed = isDateName(this.table.headers.texts[column]);
    return this.mostly(column, (cell) =>
      isNumber(cell) ? isNamed && (looksLikeDate(cell) || looksLikeCount(cell)) : looksLikeDate(dayIn(cell)),
    );
  }

  private witnessed(columns: readonly number[]): Decimal | undefined {
    const said = columns.flatMap((column) => this.filled(column).flatMap((cell) => conventionOf(undressed(cell)) ?? []));
    if (said.length === 0) return undefined;
    return said.filter((mark) => mark === 'point').length >= said.length / 2 ? 'point' : 'comma';
  }

  /**
   * As the column shows it, or else the table. Commas between the fields, or dollars and pounds, go with a decimal point.
   * In a column that has both, each cell must speak for itself.
   */
  private decimalOf(column: number): Decimal | undefined {
    if (!this.decimals.has(column)) {
      const shown = this.conventions.decimal ?? this.witnessed([column]) ?? this.witnessed([...this.table.headers.texts.keys()]);
      const texts = this.filled(column).map(textOf);
      const isMixed =
        !this.conventions.decimal && new Set(this.filled(column).flatMap((cell) => conventionOf(undressed(cell)) ?? [])).size > 1;
      const hasPoints = this.conventions.fieldSeparator === ',' && texts.some((text) => text.includes('.'));
      const usual = hasPoints || texts.some((text) => /^[-(]?[$£]/.test(text)) ? 'point' : undefined;
      this.decimals.set(column, isMixed ? undefined : (shown ?? usual));
    }
    return this.decimals.get(column);
  }

  /** NaN for whatever is no number. */
  lenient(row: number, column: number | undefined): number {
    if (column === undefined) return NaN;
    const cell = undressed(this.table.cell(row, column));
    return parseNumber(cell, this.decimalOf(column) ?? conventionOf(cell) ?? 'point');
  }

  /** NaN for a missing value. Anything else that is no number, or is either of two, is refused. */
  strict(row: number, column: number | undefined): number {
    if (column === undefined) return NaN;
    const cell = this.table.cell(row, column);
    if (cell === '' || (this.missing.size > 0 && this.missing.has(textOf(cell)))) return NaN;
    const decimal = this.decimalOf(column);
    const value = parseNumber(undressed(cell), decimal ?? conventionOf(cell) ?? 'point');
    const isDoubtful = decimal === undefined && typeof cell === 'string' && /\d[.,]\d/.test(cell) && !conventionOf(cell);
    if (Number.isNaN(value) ? isMissing(cell) : !isDoubtful) return value;
    const line = `line ${this.table.lineOf(row)}`;
    if (!Number.isNaN(value)) {
      const problem = `${line}: the mark in ${quoted(cell)} could be decimal or group thousands`;
      throw new InputError((option) => `${problem}. Give ${option('decimal')} point or ${option('decimal')} comma.`, {
        choices: { decimal: ['point', 'comma'] },
        settledBy: ['decimal'],
      });
    }
    const problem = `${line}: ${quoted(cell)} in column ${quoted(this.table.headers.texts[column])} is not a number`;
    throw new InputError((option) => `${problem}. Correct it, or give ${option('decimal')}, or ${option('missing')} to skip it.`, {
      settledBy: ['decimal', 'missing'],
    });
  }

  /** A term such as a coupon, which is in percent whether or not it has the sign. */
  asWritten(row: number, column: number): number {
    const isFraction = textAt(this.table, row, column).includes('%') || this.table.isPercent?.(row, column);
    const value = this.lenient(row, column);
    return isFraction ? Number((100 * value).toPrecision(15)) : value;
  }

  /** These rows' dates as YYYY-MM-DD, and empty for a cell that `isDate` rejects. */
  dates(rows: readonly number[], column: number, isDate: (cell: Cell) => boolean, doubt?: DayOrMonth): string[] {
    const places = new Map<Cell, number>();
    const lines: number[] = [];
    const placeOf = (cell: Cell, row: number): number => {
      const day = dayIn(cell);
      if (!places.has(day) && isDate(day)) places.set(day, lines.push(this.table.lineOf(row)) - 1);
      return places.get(day) ?? -1;
    };
    const placeOfRow = new Int32Array(rows.length);
    let above: Cell | undefined;
    rows.forEach((row, i) => {
      const cell = this.table.cell(row, column);
      placeOfRow[i] = cell === above ? placeOfRow[i - 1] : placeOf(cell, row);
      above = cell;
    });
    const dates = lines.length > 0 ? daysOf([...places.keys()], lines, this.conventions, doubt).map(isoDate) : [];
    return rows.map((_, i) => dates[placeOfRow[i]] ?? '');
  }
}

/** What may settle dates that can be read with the day first or the month first. */
export interface DayOrMonth {
  isInDollars(): boolean;
  lastPriceDate(): string | undefined;
  settled(order: string, reason: string): void;
}

function daysOf(cells: readonly Cell[], lines: readonly number[], options: Conventions, doubt?: DayOrMonth): readonly number[] {
  try {
    return readDates(cells, lines, options).days;
  } catch (error) {
    const orders = error instanceof InputError ? error.choices.dateFormat : undefined;
    if (!doubt || orders?.length !== 2) throw error;
    const readings = orders.map((order) => ({
      order,
      days: readDates(cells, lines, { ...options, dateFormat: order as DateFormat }).days,
    }));
    if (readings[0].days.every((day, i) => day === readings[1].days[i])) return readings[0].days;
    const lastDay = Date.parse(doubt.lastPriceDate() ?? '') / DAY_MILLISECONDS;
    const isWeekday = (day: number): boolean => new Date(day * DAY_MILLISECONDS).getUTCDay() % 6 !== 0;
    const isOrdered = (days: readonly number[]): boolean => new Set(days.slice(1).map((day, i) => day > days[i])).size <= 1;
    const tests: [reason: string, passes: (reading: (typeof readings)[number]) => boolean][] = [
      ['they are written with points', ({ order }) => order === 'dmy' && /^\d+\.\d+\./.test(textOf(cells[0]))],
      ['only then do they end with the prices', ({ days }) => Math.abs(days.reduce((a, b) => Math.max(a, b)) - lastDay) <= NEAR_DAYS],
      ['only then are they in order', ({ days }) => isOrdered(days)],
      ['only then are they all weekdays', ({ days }) => days.every(isWeekday)],
      ['the amounts are in dollars', ({ order }) => order === 'mdy' && doubt.isInDollars()],
    ];
    for (const [reason, passes] of tests) {
      const passed = readings.filter(passes);
      if (passed.length !== 1) continue;
      doubt.settled(passed[0].order, reason);
      return passed[0].days;
    }
    throw error;
  }
}
