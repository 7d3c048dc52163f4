// With no calendar: whether breaches keep to a part of the week, the month or the quarter.
// It counts the periods that have a breach in that part. By chance, each period's breaches could as well have been turned round it
// by any number of days. That leaves clusters whole, so one bad fortnight counts once and is no rhythm.
import type { DatedForecasts } from '../../core/data/forecasts.js';
import { DAY_MILLISECONDS, isDated, periodOf } from '../../core/dates.js';
import { nearestTo99 } from '../../core/writing/levels.js';

export type Cycle = 'week' | 'month' | 'quarter';

export interface Rhythm {
  readonly method: string;
  readonly level: number;
  readonly cycle: Cycle;
  /** The part of it: weekdays with Monday as 1; a month's first trading day as 1 and its last as -1; or calendar days of the quarter. */
  readonly from: number;
  readonly to: number;
  /** The weeks, months or quarters with a breach in that part. */
  readonly breached: number;
  readonly expected: number;
  /** Allowing for every part that was tried. */
  readonly pValue: number;
}

/** Shared out among all the parts, so it bounds the chance of a false alarm. */
const SIGNIFICANCE = 0.05;
/** A company's reports wander by a week or so within the quarter. */
const QUARTER = { days: 92, span: 10, step: 3 };
/** 1 January 1970 was three days after a Monday. */
const DAYS_AFTER_MONDAY = 3;

interface Part {
  readonly from: number;
  readonly to: number;
}

/** The rows of one week, month or quarter, from `start`, each with its place in it. */
interface Period {
  readonly start: number;
  readonly places: number[];
}

const single = (place: number): Part => ({ from: place, to: place });
const PARTS: Readonly<Record<Cycle, readonly Part[]>> = {
  week: [1, 2, 3, 4, 5, 6, 7].map(single),
  month: [1, -1].map(single),
  quarter: Array.from({ length: Math.ceil(QUARTER.days / QUARTER.step) }, (_, i) => 1 + i * QUARTER.step)
    .filter((from) => from + QUARTER.span - QUARTER.step <= QUARTER.days)
    .map((from) => ({ from, to: Math.min(from + QUARTER.span - 1, QUARTER.days) })),
};

function grouped(keys: readonly number[], placeOf: (row: number) => number): Period[] {
  const periods: Period[] = [];
  keys.forEach((key, row) => {
    if (key !== keys[row - 1]) periods.push({ start: row, places: [] });
    periods[periods.length - 1].places.push(placeOf(row));
  });
  return periods;
}

function periodsOf(dates: readonly string[]): Record<Cycle, Period[]> {
  const days = dates.map((date) => Date.parse(date.slice(0, 10)) / DAY_MILLISECONDS);
  const weeks = days.map((day) => Math.floor((day + DAYS_AFTER_MONDAY) / 7));
  const months = dates.map((date) => periodOf(date, 'month'));
  const quarters = months.map((month) => Math.floor(month / 3));
  const isNewMonth = (row: number): boolean => row > 0 && row < dates.length && months[row] !== months[row - 1];
  const quarterStart = (quarter: number): number => Date.UTC(Math.floor(quarter / 4), 3 * (quarter % 4)) / DAY_MILLISECONDS;
  return {
    week: grouped(weeks, (row) => days[row] + DAYS_AFTER_MONDAY - 7 * weeks[row] + 1),
    month: grouped(months, (row) => Number(isNewMonth(row)) - Number(isNewMonth(row + 1))),
    quarter: grouped(quarters, (row) => days[row] - quarterStart(quarters[row]) + 1),
  };
}

/** The chance that at least so many of these independent things happen. */
function chanceOfAtLeast(count: number, chances: readonly number[]): number {
  const masses = new Float64Array(count + 1);
  masses[0] = 1;
  for (const chance of chances) {
    masses[count] += chance * masses[count - 1];
    for (let k = count - 1; k > 0; k--) masses[k] += chance * (masses[k - 1] - masses[k]);
    masses[0] *= 1 - chance;
  }
  return masses[count];
}

/** A period with the breaches in it, counted from its first row, and their places. */
type Breached = Period & { readonly breaches: readonly number[]; readonly breachPlaces: readonly number[] };

/** Of all the turns of the period, the share that bring a breach into a part of this length. Each serves until the next does. */
function chanceOfTurning({ places, breaches }: Breached, length: number): number {
  let turns = 0;
  for (let i = 0; i < breaches.length; i++) {
    const next = i + 1 < breaches.length ? breaches[i + 1] : breaches[0] + places.length;
    turns += Math.min(next - breaches[i], length);
  }
  return turns / places.length;
}

function countWithin(places: readonly number[], { from, to }: Part): number {
  let count = 0;
  for (let i = 0; i < places.length; i++) if (places[i] >= from && places[i] <= to) count++;
  return count;
}

function testPart(periods: readonly Breached[], part: Part): Pick<Rhythm, 'breached' | 'expected' | 'pValue'> {
  const breached = periods.filter(({ breachPlaces }) => countWithin(breachPlaces, part) > 0).length;
  const chances = periods.map((period) => chanceOfTurning(period, countWithin(period.places, part)));
  const expected = chances.reduce((sum, chance) => sum + chance, 0);
  return { breached, expected, pValue: breached > expected ? chanceOfAtLeast(breached, chances) : 1 };
}

/** Each method's clearest rhythm, if it has one, at its level nearest 99%. Only dated one-day losses are searched. */
export function rhythmsOf({ dates, horizon, loss, methods }: DatedForecasts): Rhythm[] {
  if (horizon > 1 || !isDated(dates)) return [];
  const cycles = Object.entries(periodsOf(dates)) as [Cycle, Period[]][];
  return methods.flatMap(({ method, levels }) => {
    const level = nearestTo99(levels.map((at) => at.level));
    const valueAtRisk = levels.find((at) => at.level === level)?.var;
    if (!valueAtRisk) return [];
    const found = cycles.flatMap(([cycle, periods]) => {
      const breached: Breached[] = [];
      for (const { start, places } of periods) {
        const breaches: number[] = [];
        for (let row = 0; row < places.length; row++) if (loss[start + row] > valueAtRisk[start + row]) breaches.push(row);
        if (breaches.length > 0) breached.push({ start, places, breaches, breachPlaces: breaches.map((row) => places[row]) });
      }
      return PARTS[cycle].map((part): Rhythm => {
        const outcome = testPart(breached, part);
        return { method, level, cycle, ...part, ...outcome, pValue: outcome.pValue * PARTS[cycle].length * cycles.length };
      });
    });
    const [clearest] = found.sort((a, b) => a.pValue - b.pValue);
    return clearest.pValue < SIGNIFICANCE ? [clearest] : [];
  });
}
