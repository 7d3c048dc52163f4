// How a series' dates are spaced.
import { DAY_MILLISECONDS, isDated } from '../../core/dates.js';

/** A weekend with a holiday on each side. Rows that are usually further apart are not daily. */
const LONGEST_DAILY_STEP = 4;
/** The longest regular closures, such as the lunar new year, last about this many days. */
const LONG_GAP_DAYS = 10;
/** In data that are not daily, a gap is this many of the usual steps. */
const LONG_GAP_STEPS = 3;

export interface Calendar {
  /** Each row's date, in days since 1970. */
  readonly days: Int32Array;
  /** The median number of days from one row to the next. */
  readonly usualStep: number;
  readonly daily: boolean;
  /** `row` is the first one after the gap, and `days` its distance from the row before. */
  readonly gaps: readonly { readonly row: number; readonly days: number }[];
}

export function sameDates(a: readonly string[], b: readonly string[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let row = 0; row < a.length; row++) if (a[row] !== b[row]) return false;
  return true;
}

/** The series of one file mostly share their dates, so the last answer is kept. */
let latest: { readonly dates: readonly string[]; readonly calendar: Calendar } | undefined;

/** Undefined where the rows are numbered rather than dated, or too few to have a spacing. */
export function calendarOf(dates: readonly string[]): Calendar | undefined {
  if (dates.length < 2 || !isDated(dates)) return undefined;
  if (!latest || !sameDates(latest.dates, dates)) latest = { dates: [...dates], calendar: spacingOf(dates) };
  return latest.calendar;
}

function spacingOf(dates: readonly string[]): Calendar {
  const days = new Int32Array(dates.length).map((_, row) => Math.floor(Date.parse(dates[row]) / DAY_MILLISECONDS));
  const steps = days.subarray(1).map((day, row) => day - days[row]);
  const usualStep = steps.toSorted()[steps.length >> 1];
  const longest = Math.max(LONG_GAP_DAYS, LONG_GAP_STEPS * usualStep);
  const gaps: { row: number; days: number }[] = [];
  steps.forEach((step, before) => step > longest && gaps.push({ row: before + 1, days: step }));
  return { days, usualStep, daily: usualStep <= LONGEST_DAILY_STEP, gaps };
}

/** Whether each row is a day. Rows without dates are taken to be. */
export const isDaily = (dates: readonly string[]): boolean => calendarOf(dates)?.daily ?? true;

/** A row as a message names it: by its date, or else by its number. */
export const rowName = (dates: readonly string[], row: number): string => (isDated(dates) ? dates[row] : `row ${dates[row]}`);

/** The dates of a series, or the row numbers that stand in for them. */
export const datesOrRows = (dates: readonly string[] | undefined, length: number): readonly string[] =>
  dates ?? Array.from({ length }, (_, row) => String(row + 1));
