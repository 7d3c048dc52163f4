import type { DatedSeries } from '../../input/holdings/prices.js';
import { sameDates } from '../../input/quality/calendar.js';

/** Consecutive days on which a series had no new value, and kept the one of the date `since`. */
export interface Carry {
  readonly from: number;
  readonly to: number;
  readonly since: string;
}

/** The latest value on or before each date. A series that has just these dates gives its own values, and no copy. */
export function aligned(
  { dates, values }: Pick<DatedSeries, 'dates' | 'values'>,
  calendar: readonly string[],
): { values: Float64Array; carries: Carry[] } {
  if (sameDates(dates, calendar)) return { values, carries: [] };
  const onCalendar = new Float64Array(calendar.length).fill(NaN);
  const carries: { from: number; to: number; since: string }[] = [];
  let row = -1;
  for (let day = 0; day < calendar.length; day++) {
    const date = calendar[day];
    while (row + 1 < dates.length && (dates[row + 1] === date || dates[row + 1] < date)) row++;
    if (row < 0) continue;
    onCalendar[day] = values[row];
    if (dates[row] === date) continue;
    if (carries.at(-1)?.since === dates[row]) carries[carries.length - 1].to = day;
    else carries.push({ from: day, to: day, since: dates[row] });
  }
  return { values: onCalendar, carries };
}
