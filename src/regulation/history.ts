import type { DatedForecasts, LevelForecasts } from '../forecasts.js';
import { baselOver, isException, REGULATORY_DAYS, testedRows, type Basel, type RegulatedLosses } from './zones.js';

/** The exception count of the 250 days that end on each row; NaN until there are 250, and on overlapping rows. */
export function rollingExceptions(f: RegulatedLosses, forecasts: LevelForecasts): Float64Array {
  const rows = testedRows(f);
  const counts = new Float64Array(f.loss.length).fill(NaN);
  for (const loss of f.hypotheticalLoss ? [f.loss, f.hypotheticalLoss] : [f.loss]) {
    const hit = (row: number): number => Number(isException(loss[row], forecasts.var[row]));
    let count = 0;
    rows.forEach((row, i) => {
      count += hit(row) - (i >= REGULATORY_DAYS ? hit(rows[i - REGULATORY_DAYS]) : 0);
      if (i >= REGULATORY_DAYS - 1) counts[row] = Math.max(count, counts[row] || 0);
    });
  }
  return counts;
}

const quarterOf = (time: number): number => 4 * new Date(time).getUTCFullYear() + Math.floor(new Date(time).getUTCMonth() / 3);

function nextWeekday(time: number): number {
  const weekday = new Date(time).getUTCDay();
  return time + 86_400_000 * (weekday >= 5 ? 8 - weekday : 1);
}

/** The standing on the last day of each finished quarter that has 250 days behind it. The rows must have ISO dates. */
export function quarterEnds(f: DatedForecasts, forecasts: LevelForecasts): { date: string; basel: Basel }[] {
  const rows = testedRows(f);
  const times = rows.map((row) => Date.parse(f.dates[row].slice(0, 10)));
  const quarters = [...times, nextWeekday(times[times.length - 1])].map(quarterOf);
  return rows.flatMap((row, i) => {
    if (i < REGULATORY_DAYS - 1 || quarters[i] === quarters[i + 1]) return [];
    return [{ date: f.dates[row], basel: baselOver(f, forecasts, rows.slice(i + 1 - REGULATORY_DAYS, i + 1)) }];
  });
}
