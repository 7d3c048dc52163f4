import { InputError } from '../core/errors.js';
import type { History } from '../core/data/history.js';
import { checkReturns } from '../core/data/returns.js';
import type { DayWindow, WindowSource } from '../core/data/source.js';
import { accumulated } from './compounding.js';
import { datesAhead, eventsWithin, placeEvents } from './event-days.js';
import type { Settings } from './settings.js';

/** What the engine needs of a history. */
export interface Returns extends Partial<Pick<History, 'dates' | 'columns' | 'events'>> {
  readonly values: ArrayLike<number>;
  /** For simple returns, which compound over a horizon: their unit as a fraction (1, or 0.01 for percent). Other values add up. */
  readonly compounding?: number;
}

export interface CompoundingSource extends WindowSource {
  /** As in `Returns`, but negative for a short position, whose gain is the price's fall. */
  readonly compounding?: number;
}

/** The windows of one series: for every day that has a full window and a full horizon (none unless `backtest`), then the next day. */
export function seriesSource(
  { values, dates, columns = {}, events, compounding: unit = 0 }: Returns,
  settings: Settings,
  backtest: boolean,
): CompoundingSource {
  const { window, horizon, expanding, side } = settings;
  const needed = backtest ? window + horizon : window;
  if (values.length < needed) {
    const shortage = `The series has ${values.length} returns and needs ${needed} for a window of ${window}`;
    throw new InputError((option) => `${shortage}. Give a longer history or a smaller ${option('window')}.`);
  }
  const returns = checkReturns(values).map((value) => (side === 'short' ? 0 - value : value));
  const days = backtest ? returns.length - needed + 1 : 0;
  const targetOf = (day: number): number => (day === days ? returns.length : window + day);
  const compounding = side === 'short' ? -unit : unit;
  const eventDays = events && dates && placeEvents(events, datesAhead(dates, horizon));
  function windowBefore(end: number): DayWindow {
    const start = expanding ? 0 : end - window;
    return {
      returns: returns.subarray(start, end),
      lasts: true,
      column: (name) => (Object.hasOwn(columns, name) ? columns[name].subarray(start, end) : undefined),
      events: eventDays && eventsWithin(eventDays, start, end + horizon),
      key: dates?.[end - 1] ?? end,
      revalued: false,
    };
  }
  return {
    days,
    compounding,
    hasNext: true,
    capacity: expanding ? returns.length : window,
    windowOn: (day) => windowBefore(targetOf(day)),
    windowBack: (back) => windowBefore(returns.length - back),
    lossOn(day) {
      let total = 0;
      for (let t = window + day; t < window + day + horizon; t++) total = accumulated(total, returns[t], horizon > 1 ? compounding : 0);
      return 0 - total;
    },
    nameOf: (day) => dates?.[targetOf(day)] ?? `return ${targetOf(day) + 1}`,
  };
}
