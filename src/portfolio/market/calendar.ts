// The dates on which a portfolio is valued.
import { DAY_MILLISECONDS } from '../../core/dates.js';
import { InputError } from '../../core/errors.js';
import { sameDates } from '../../input/quality/calendar.js';
import { countWhile } from '../../numerics/count-while.js';
import type { MarketData } from './market-data.js';

type Dates = readonly string[];

/** In calendar days. The longest holidays of large markets are no longer. */
const LONG_CARRY = 10;
/** Whether a series trades on all seven days is judged on so many of its latest rows, so that a later change leaves the past alone. */
const JUDGED_ROWS = 28;
/** Saturdays and Sundays must each be this share of those rows: half of what they are in a full week. */
const WEEKEND_SHARE = 1 / 14;
const [SUNDAY, SATURDAY] = [0, 6];

const weekdayOf = (date: string): number => new Date(date).getUTCDay();
const isWeekend = (date: string): boolean => [SATURDAY, SUNDAY].includes(weekdayOf(date));

export const isLongAfter = (since: string, date: string): boolean => Date.parse(date) - Date.parse(since) > LONG_CARRY * DAY_MILLISECONDS;

/** The series of one file mostly share their dates, and need to be looked at once. */
const distinct = (all: readonly Dates[]): Dates[] => all.filter((dates, i) => i === 0 || !sameDates(dates, all[i - 1]));

function union(all: readonly Dates[]): string[] {
  const dates = new Set<string>();
  for (const own of all) for (const date of own) dates.add(date);
  return [...dates].sort();
}

/** A series' dates, but for those on which it was trading seven days a week. */
function ordinaryDates(dates: Dates, weekdays: ReadonlyMap<string, number>): Dates {
  const judged = Math.min(JUDGED_ROWS, dates.length);
  const counts = new Array<number>(7).fill(0);
  for (const date of dates.slice(0, judged)) counts[weekdays.get(date)!]++;
  return dates.filter((date, row) => {
    if (row >= judged) {
      counts[weekdays.get(date)!]++;
      counts[weekdays.get(dates[row - judged])!]--;
    }
    return Math.min(counts[SATURDAY], counts[SUNDAY]) < WEEKEND_SHARE * judged;
  });
}

/** The dates of these series. Those that trade on all seven days add none, unless all do. */
function tradingDates(series: readonly Dates[]): { dates: string[]; leftOut: string[] } {
  const all = union(series);
  if (!all.some(isWeekend)) return { dates: all, leftOut: [] };
  const weekdays = new Map(all.map((date) => [date, weekdayOf(date)]));
  const ordinary = series.map((dates) => ordinaryDates(dates, weekdays));
  // A coin with a patchy month is still a coin, and a lone series keeps its dates however it trades.
  const isMostlyOrdinary = (own: Dates, i: number): boolean => 2 * own.length > series[i].length;
  if (series.length === 1 || !ordinary.some(isMostlyOrdinary)) return { dates: all, leftOut: [] };
  const kept = new Set(union(ordinary.map((own, i) => (isMostlyOrdinary(own, i) ? own : own.filter((date) => !isWeekend(date))))));
  return { dates: [...kept], leftOut: all.filter((date) => !kept.has(date)) };
}

/** The proxies' dates where the calendar has none: before it begins, and within its long gaps. */
function withProxies(own: Dates, proxies: Dates, allDays: boolean): string[] {
  const isShutAtWeekends = !allDays && !own.slice(0, JUDGED_ROWS).some(isWeekend);
  const dates: string[] = [];
  let next = 0;
  own.forEach((date, day) => {
    const isOpen = day === 0 || isLongAfter(own[day - 1], date);
    for (; next < proxies.length && proxies[next] <= date; next++) {
      if (isOpen && proxies[next] < date && !(isShutAtWeekends && isWeekend(proxies[next]))) dates.push(proxies[next]);
    }
    dates.push(date);
  });
  return dates;
}

/** The value of `--calendar` that takes every date. */
export const ALL_DATES = 'all';

/** `leftOut` are the dates that only series which trade on all seven days have. */
export function datesOf({ terms, inCalendar, prices, legs, curve, upTo, calendar }: MarketData): { dates: string[]; leftOut: Dates } {
  const isDue = (date: string): boolean => upTo === undefined || date.slice(0, upTo.length) <= upTo;
  const cut = (all: readonly Dates[]): Dates[] =>
    distinct(all)
      .map((dates) => dates.slice(0, countWhile(dates, isDue)))
      .filter((dates) => dates.length > 0);
  const seriesOf = (names: readonly (string | undefined)[]): Dates[] =>
    names.map((name) => prices.get(name ?? '')?.dates).filter((dates) => dates !== undefined);
  if (calendar !== undefined && calendar !== ALL_DATES) return { dates: union(cut(seriesOf([calendar]))), leftOut: [] };
  const priced = seriesOf(inCalendar);
  const held = priced.length === 0 && curve ? [curve.dates] : priced;
  // A portfolio of nothing but cash moves on the dates of its rates.
  if (held.length === 0) return { dates: union(cut([...legs.values()].flat().map(({ rates }) => rates.dates))), leftOut: [] };
  const { dates, leftOut } = calendar === ALL_DATES ? { dates: union(cut(held)), leftOut: [] } : tradingDates(cut(held));
  const proxies = union(cut(seriesOf(inCalendar.map((name) => terms.get(name)?.proxy))));
  return { dates: proxies.length > 0 ? withProxies(dates, proxies, calendar === ALL_DATES) : dates, leftOut };
}

function keepingRecorded(found: Dates, recorded: Dates): string[] {
  const within = recorded.filter((date) => date >= found[0] && date <= found[found.length - 1]);
  return [...found.filter((date) => date < recorded[0]), ...within, ...found.filter((date) => date > recorded[recorded.length - 1])];
}

/** Every date on which something held has a price, but one that trades on all seven days adds no date to a portfolio with others. */
export function calendarOf(data: MarketData): string[] {
  const { dates } = datesOf(data);
  if (dates.length === 0) throw new InputError((option) => `There are no prices up to ${data.upTo}. Give a later ${option('to')}.`);
  return data.recordedDates ? keepingRecorded(dates, data.recordedDates) : dates;
}
