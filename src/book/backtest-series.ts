import { rollingForecasts } from '../backtest.js';
import type { RollingOptions } from '../engine/options.js';
import type { ScoringOptions } from '../scoring/result.js';
import { scoreSeries } from '../scoring/score.js';
import type { ScoredSeries } from '../store/series-file.js';
import type { SeriesInput } from './members.js';

/** Forecasts and scores one series on the calling thread. */
export function backtestSeries({ name, unit, dates, returns }: SeriesInput, engine: RollingOptions, scoring: ScoringOptions): ScoredSeries {
  const rolled = rollingForecasts(returns, { ...engine, dates });
  const end = dates.length - (rolled.horizon - 1);
  const forecasts = { ...rolled, name, unit, dates: dates.slice(end - rolled.loss.length, end) };
  return { result: scoreSeries(forecasts, scoring), forecasts };
}
