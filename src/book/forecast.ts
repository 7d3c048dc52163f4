import { nextForecast } from '../backtest.js';
import type { RollingOptions } from '../engine/options.js';
import { forecastIntervals, type ForecastIntervals } from '../workbench/forecast-interval.js';
import { InputError } from '../errors.js';
import type { SeriesInput } from './members.js';

export interface NextFigures {
  readonly method: string;
  readonly level: number;
  /** NaN when unavailable. */
  readonly var: number;
  readonly es: number;
}

export interface SeriesForecast {
  readonly name: string;
  /** The last date of the data. */
  readonly after: string;
  readonly horizon: number;
  readonly next: readonly NextFigures[];
  readonly intervals?: ForecastIntervals;
  readonly notes: readonly string[];
}

/** The forecast for the day after the data, with intervals where they apply: one-day garch-evt by maximum likelihood. */
export function forecastSeries({ name, dates, returns }: SeriesInput, options: RollingOptions): SeriesForecast {
  const { horizon, methods, fits } = nextForecast(returns, { ...options, dates });
  const next = methods.flatMap(({ method, next: figures = [] }) => figures.map((at) => ({ method, ...at })));
  const notes = methods.flatMap(({ method, notes: counts = {} }) => Object.keys(counts).map((note) => `${method}: ${note}`));
  notes.push(...fits.flatMap(({ model, status: [status] }) => (status.startsWith('fallback') ? `The ${model} fit: ${status}` : [])));
  const forecast = { name, after: dates[dates.length - 1], horizon, next, notes };
  if (horizon > 1 || (options.estimator ?? 'ml') !== 'ml' || !methods.some(({ method }) => method === 'garch-evt')) return forecast;
  try {
    return { ...forecast, intervals: forecastIntervals(returns, options) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...forecast, notes: [...notes, `garch-evt has no intervals: ${error.message}`] };
  }
}
