// A column of dates, read in one convention.
import { DAY_MILLISECONDS } from '../../core/dates.js';
import { InputError, spell, type Choices, type Wording } from '../../core/errors.js';
import type { Notice } from '../../core/notices/notice.js';
import { readingNotices } from '../../core/notices/reading.js';
import { DATE_FORMATS, type ReadOptions } from '../../core/options/input.js';
import { quoted, textOf, type Cell } from '../bytes/grid.js';
import type { Decision } from '../series.js';
import { plainValue } from './numbers.js';
import { clockTimeOf, written, type Order, type Written } from './written-date.js';
import { offsetOf, wallClock } from './zones.js';

/** The day of Excel's serial 0, in days since 1970. */
export const SERIAL_ORIGIN = -25_569;
/** Of two orders of day and month, one is believed if the other's steps are so much longer, over so many dates. */
const CLEAR_ORDER = { strideRatio: 3, dates: 12 };

const [SUNDAY, MONDAY, FRIDAY, SATURDAY] = [0, 1, 5, 6];

export const looksLikeDate = (cell: Cell): boolean => written(cell) !== undefined;

export const countOf = (cell: Cell): number =>
  typeof cell === 'number' ? cell : plainValue(cell) || Number(cell.replace(',', '.') || NaN);

/** From 1927 to 2118. */
export const isSerial = (count: number): boolean => count >= 1e4 && count < 8e4;

/** Whether a number is in the range of Excel serials or of Unix time (from 1973). */
export const looksLikeCount = (cell: Cell): boolean => isSerial(countOf(cell)) || countOf(cell) >= 1e8;

/** Unix time is in seconds, or in thousandths, millionths or billionths of them. This is the unit that suits a count's size. */
export const unixMilliseconds = (size: number): number => (size < 1e10 ? 1000 : size < 1e13 ? 1 : size < 1e16 ? 1e-3 : 1e-6);

/** The years of the Persian and Islamic calendars, and of the Buddhist one. */
export const isOtherCalendar = (years: readonly number[]): boolean =>
  years.length > 0 && (years.every((year) => year >= 1300 && year < 1500) || years.every((year) => year >= 2480 && year < 2650));

/** Days since 1970, or NaN for a day that no calendar has. */
function dayNumber(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  return year >= 1000 && month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(year, month, 1) ? time / DAY_MILLISECONDS : NaN;
}

function daysIn(order: Order, dates: readonly Written[], lastYear: number | undefined): number[] {
  const parts = dates.map(({ fields: [a, b, c], orders }) => {
    const own = orders.length === 1 ? orders[0] : order;
    return own === 'ymd' ? [a, b, c] : own === 'dmy' ? [c, b, a] : [c, a, b];
  });
  const limit = lastYear ?? lastYearOf(new Set(parts.filter((_, i) => dates[i].shortYear).map(([year]) => year)));
  return parts.map(([year, month, day], i) => dayNumber(dates[i].shortYear ? limit - ((limit - year) % 100) : year, month, day));
}

/** Two-digit years lie on a circle. The series ends where the longest stretch of unused years begins, in 1950 to 2049. */
function lastYearOf(used: ReadonlySet<number>): number {
  const years = [...used].sort((a, b) => a - b);
  const gaps = years.map((year, i) => (years[i + 1] ?? years[0] + 100) - year);
  const last = years[gaps.indexOf(Math.max(...gaps))] ?? 0;
  if (years.length === 100) throw new InputError('its two-digit years cover a whole century. Save it with four-digit years.');
  return last + (last < 50 ? 2000 : 1900);
}

/** The mean step from row to row: the wrong order of fields jumps back and forth by months. */
const stride = (days: readonly number[]): number =>
  days.reduce((sum, day, i) => sum + (i > 0 ? Math.abs(day - days[i - 1]) : 0), 0) / Math.max(1, days.length - 1);

export interface Dates {
  readonly days: readonly number[];
  /** Milliseconds since that day's midnight, or NaN. */
  timeOf(index: number): number;
  readonly decision: Decision;
  readonly warnings?: readonly Notice[];
}

export interface DateOptions extends Pick<ReadOptions, 'dateFormat' | 'lastYear' | 'timeZone'> {
  readonly serialOrigin?: number;
}

type Refusal = (row: number, problem: string, remedy: Wording, settledBy?: readonly (keyof ReadOptions)[], choices?: Choices) => InputError;

const decisionOf = (choice: string, reason: string): Decision => ({ flag: '--date-format', choice, reason });

function datesAt(times: readonly number[], decision: Decision): Dates {
  const days = times.map((time) => Math.floor(time / DAY_MILLISECONDS));
  return { days, timeOf: (index) => times[index] - days[index] * DAY_MILLISECONDS, decision };
}

const weekdaysOf = (days: readonly number[]): Set<number> => new Set(days.map((day) => new Date(day * DAY_MILLISECONDS).getUTCDay()));

/** Midnights east of Greenwich fall on the day before in UTC, which turns Monday to Friday into Sunday to Thursday. */
function withZoneWarning(dates: Dates): Dates {
  const weekdays = weekdaysOf(dates.days);
  const early = weekdays.has(SUNDAY) && !weekdays.has(FRIDAY) && !weekdays.has(SATURDAY) && dates.timeOf(0) >= DAY_MILLISECONDS / 3;
  return early ? { ...dates, warnings: [readingNotices.datesEarly()] } : dates;
}

function countedDates(
  cells: readonly Cell[],
  { dateFormat, timeZone, serialOrigin = SERIAL_ORIGIN }: DateOptions,
  refusal: Refusal,
): Dates {
  const counts = cells.map(countOf);
  const size = counts.reduce((most, count) => Math.max(most, Math.abs(count) || 0), 0);
  const format = dateFormat ?? (size < 1e6 ? 'excel' : 'unix');
  // A file may change from seconds to milliseconds half way; only one that reaches back to 1970 is too small to tell.
  const nearEpoch = counts.some((count) => count < 1e8 || (count > 5e9 && count < 1e11));
  const local = wallClock(timeZone ?? 'UTC');
  const times = counts.map((count) => {
    if (format === 'excel') return Math.round((count + serialOrigin) * DAY_MILLISECONDS);
    return local(Math.round(count * unixMilliseconds(nearEpoch ? size : Math.abs(count))));
  });
  const stray = (count: number): boolean => dateFormat === undefined && format === 'excel' && count < 1000;
  const bad = times.findIndex((time, row) => !(Math.abs(time / DAY_MILLISECONDS) < 1e5) || stray(counts[row]));
  if (bad >= 0) {
    const remedy: Wording = (option) => `Correct it, or give ${option('dateColumn')} or ${option('dateFormat')}.`;
    throw refusal(bad, 'is not a date', remedy, ['dateColumn', 'dateFormat']);
  }
  const dates = datesAt(times, decisionOf(format, dateFormat ? 'as given' : 'the size of the numbers'));
  // Stata counts days from 1960, R from 1970 and old Macs from 1904. Read as Excel's, their weeks have Saturdays and no Mondays.
  const weekdays = weekdaysOf(format === 'excel' && dateFormat === undefined ? dates.days : []);
  if (weekdays.size === 5 && weekdays.has(SATURDAY) && !weekdays.has(MONDAY) && cells.length > CLEAR_ORDER.dates) {
    const remedy: Wording = (option) => `Export the dates as YYYY-MM-DD, or give ${option('dateFormat')} excel if that is right.`;
    throw refusal(0, 'counts days, but as Excel counts them the rows fall on Saturdays and never on Mondays', remedy, ['dateFormat'], {
      dateFormat: ['excel'],
    });
  }
  return format === 'unix' && timeZone === undefined ? withZoneWarning(dates) : dates;
}

function chooseOrder(
  dates: readonly Written[],
  named: Order | undefined,
  lastYear: number | undefined,
  refusal: Refusal,
): [number[], Decision] {
  const open = dates.findIndex(({ orders }) => orders.length > 1);
  const readings = (named ? [named] : dates[Math.max(open, 0)].orders).map((order) => {
    const days = daysIn(order, dates, lastYear);
    return { order, days, bad: days.findIndex(Number.isNaN), stride: stride(days) };
  });
  const [best, rival] = readings.filter(({ bad }) => bad < 0).sort((a, b) => a.stride - b.stride);
  if (!best) {
    const { bad, order } = readings.reduce((furthest, next) => (next.bad > furthest.bad ? next : furthest));
    const remedy: Wording = (option) => `Correct it, or give ${option('dateFormat')}.`;
    throw refusal(bad, `is not a calendar date in the order ${order}`, remedy, ['dateFormat'], { dateFormat: DATE_FORMATS });
  }
  if (!rival) return [best.days, decisionOf(best.order, named ? 'as given' : 'no other order gives valid dates throughout')];
  // The first days of January read the other way are the first days of months, so a short column proves nothing.
  if (rival.stride > CLEAR_ORDER.strideRatio * best.stride && new Set(best.days).size > CLEAR_ORDER.dates) {
    return [best.days, decisionOf(best.order, 'no other order runs evenly')];
  }
  const remedy: Wording = (option) => `Give ${option('dateFormat')} ${best.order} or ${option('dateFormat')} ${rival.order}.`;
  throw refusal(open, `could be ${best.order} or ${rival.order}`, remedy, ['dateFormat'], { dateFormat: [best.order, rival.order] });
}

/** The first place where days stop running the way that they run overall, or -1. */
function firstOutOfOrder(days: readonly number[]): number {
  const direction = Math.sign(days[days.length - 1] - days[0]);
  return days.findIndex((day, i) => direction * (day - days[i - 1]) < 0);
}

/** A stamp that states its offset from UTC is moved to the zone that was asked for. */
function inZone(cells: readonly Cell[], dates: Dates, timeZone: string | undefined): Dates {
  if (timeZone === undefined) return /:\d\d(\.\d+)?(Z|\+00:?00)$/.test(textOf(cells[0])) ? withZoneWarning(dates) : dates;
  const local = wallClock(timeZone);
  const times = cells.map((cell, row) => {
    const offset = offsetOf(/:\d\d(?:\.\d+)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)$/.exec(textOf(cell))?.[1] ?? '');
    const time = dates.days[row] * DAY_MILLISECONDS + (dates.timeOf(row) || 0);
    return offset === undefined ? time : local(time - offset);
  });
  return datesAt(times, dates.decision);
}

/** Reads a whole column in one convention, and refuses when two conventions are equally believable. */
export function readDates(cells: readonly Cell[], lines: readonly number[], options: DateOptions, ownRemedy?: string): Dates {
  const { dateFormat, lastYear, serialOrigin = SERIAL_ORIGIN } = options;
  const refusal: Refusal = (row, problem, remedy, settledBy, choices) =>
    new InputError((option) => `line ${lines[row]}: ${quoted(cells[row])} ${problem}. ${ownRemedy ?? spell(remedy, option)}`, {
      choices,
      settledBy,
    });
  if (dateFormat === 'excel' || dateFormat === 'unix') return countedDates(cells, options, refusal);
  const shapes = cells.map(written);
  const counts = cells.filter((cell, row) => !shapes[row] && !Number.isNaN(countOf(cell)));
  const hasText = shapes.some((shape, row) => shape && Number.isNaN(countOf(cells[row])));
  if (dateFormat === undefined && !hasText && counts.length > cells.length / 2) return countedDates(cells, options, refusal);

  const dates = shapes.map((shape, row) => {
    // A spreadsheet shows a serial where a date has lost its format.
    const serial = !shape && isSerial(countOf(cells[row]));
    const date = serial ? written(isoDate(Math.floor(countOf(cells[row])) + serialOrigin)) : shape;
    if (date) return date;
    throw refusal(row, 'is not a date', (option) => `Correct or remove the line, or give ${option('dateColumn')}.`, ['dateColumn']);
  });
  if (dateFormat === undefined && isOtherCalendar(dates.map(({ fields }) => Math.max(...fields)))) {
    throw refusal(0, 'is not a Gregorian date', (option) => `Convert the dates, or name a Gregorian column with ${option('dateColumn')}.`, [
      'dateColumn',
    ]);
  }
  const [days, decision] = chooseOrder(dates, dateFormat, lastYear, refusal);
  // A spreadsheet set for another country converts the dates that it can, with day and month swapped, and leaves the rest as text.
  const mixed = counts.length > 0 || (dates.some(({ orders }) => orders.length > 1) && dates.some(({ orders }) => orders.length === 1));
  if (mixed && firstOutOfOrder(days) >= 0) {
    const problem = 'is out of order, among dates written in two ways; a spreadsheet may have swapped day and month in some';
    throw refusal(firstOutOfOrder(days), problem, 'Export the dates again, all as YYYY-MM-DD.');
  }
  return inZone(cells, { days, decision, timeOf: (row) => clockTimeOf(cells[row]) }, options.timeZone);
}

export const isoDate = (day: number): string => new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10);
