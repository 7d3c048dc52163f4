export { nextForecast, rollingForecasts } from './backtest.js';
export type { RollingOptions } from './engine/options.js';
export type { Past, ResidualLaw, Strategy } from './engine/strategy.js';
export { InputError } from './errors.js';
export type { DatedForecasts, Forecasts, LevelForecasts, MethodForecasts, ModelFits } from './forecasts.js';
export type { LossLaw } from './tails/loss-law.js';
export { fitGarch, type GarchFit, type GarchParameters } from './volatility/fit-garch.js';
export { listMethods } from '../strategies/index.js';
