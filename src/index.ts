export { InputError } from './errors.js';

export { seriesFrom, type SeriesData } from './input/data.js';
export type { ReadOptions } from './input/options.js';
export { readSeries } from './input/read.js';
export { toReturns } from './input/returns.js';
export type { Series } from './input/series.js';

export { listMethods } from '../strategies/index.js';
export { nextForecast, rollingForecasts } from './backtest.js';
export type { RollingOptions } from './engine/options.js';
export type { Past, Strategy } from './engine/strategy.js';
export type { DatedForecasts, Forecasts, LevelForecasts, MethodForecasts, ModelFits } from './forecasts.js';
export { forecastRows, type ForecastRow } from './rows.js';
export type { LossLaw } from './tails/loss-law.js';
export { fitGarch, type GarchFit, type GarchParameters } from './volatility/fit-garch.js';

export { empirical, fittedDensity, gpdTail } from './engine/residual-laws.js';
export { gaussianGarch } from './volatility/garch-likelihood.js';

export type { LevelResult, ScoringOptions, SeriesResult } from './scoring/result.js';
export { scoreSeries } from './scoring/score.js';

export { gpdCdf, gpdDensity, gpdEndpoint, gpdMoments, gpdQuantile, sampleGpd } from './tails/gpd-distribution.js';
export { gpdSurvival, type Gpd } from './tails/gpd.js';
export { analyseTail, type TailAnalysis } from './workbench/analyse.js';
export type { TailOptions } from './workbench/options.js';
export { simulateLosses, type SimulationOptions } from './workbench/simulate.js';

export { blockMaxima } from './tails/block-maxima.js';
export { clusterMaxima, extremalIndex } from './tails/clusters.js';
export { archLm, autocorrelations, ljungBox } from './tails/dependence.js';
export { estimateGpd } from './tails/estimators.js';
export { fitGev, gevReturnLevel } from './tails/gev.js';
export { hillCurve, meanExcessCurve, stabilityCurve } from './tails/threshold-diagnostics.js';
export { forecastIntervals } from './workbench/forecast-interval.js';

export { loadRun, type LoadedRun } from './store/load.js';
export { saveRun, type SaveOptions } from './store/save.js';
export type { ScoredSeries } from './store/series-file.js';
