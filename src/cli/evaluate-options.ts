import type { Options } from 'yargs';
import { inputOptions } from './input-options.js';

const text = { group: 'Columns:', type: 'string', requiresArg: true } as const;

export const evaluateOptions = {
  pnl: { ...text, describe: 'Actual P&L; profits are positive', defaultDescription: 'a column named pnl' },
  loss: { ...text, describe: 'Losses, in place of --pnl' },
  hypothetical: { ...text, describe: 'Hypothetical P&L, for the regulatory count' },
  theoretical: { ...text, describe: 'Risk-theoretical P&L, for P&L attribution' },
  var: { ...text, describe: '[NAME=]COLUMN@LEVEL; repeat for more models and levels' },
  es: { ...text, describe: '[NAME=]COLUMN@LEVEL, with a --var of that name and level' },
  probability: { ...text, describe: '[NAME=]COLUMN: forecast probability of a loss above the one seen' },
  sigma: { ...text, describe: '[NAME=]COLUMN: forecast volatility' },
  'var-sign': { ...text, choices: ['positive', 'negative'], describe: 'How VaR and ES are written', defaultDescription: 'positive' },
  lag: { ...text, type: 'number', describe: '1 if a forecast is dated by the day it was made', defaultDescription: '0' },
  horizon: { ...text, type: 'number', describe: "Days that each daily row's P&L and forecasts cover", defaultDescription: '1' },
  desk: { ...text, describe: "The column that names each row's desk", defaultDescription: 'desk, series, book or portfolio' },
  series: { ...text, describe: 'Score only this desk' },
} as const satisfies Record<string, Options>;

const SERIES_ONLY = ['kind', 'column', 'series', 'series-column', 'returns'];

/** The input flags that say how a file is laid out, without those that pick one series of prices or returns. */
export const layoutOptions: Record<string, Options> = Object.fromEntries(
  Object.entries(inputOptions).filter(([flag]) => !SERIES_ONLY.includes(flag)),
);
