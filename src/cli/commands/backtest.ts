import type { Argv } from 'yargs';
import { allOf, BACKTEST } from '../../core/options/commands.js';
import type { BacktestOptions } from '../../forecasting/options.js';
import { displayOptions } from '../display.js';
import { filesOf, optionsOf, withFilesAndFlags, type Arguments } from '../flags.js';

export const builder = (yargs: Argv): Argv =>
  withFilesAndFlags(yargs, { ...BACKTEST, Output: displayOptions })
    .example('$0 backtest prices.csv --levels 0.975,0.99', '')
    .example('$0 backtest desks/ --resume --out results/desks', '');

export async function handler(argv: Arguments): Promise<void> {
  const options = optionsOf(argv, allOf(BACKTEST)) as BacktestOptions;
  const { runBacktest, showRun } = await import('../work.js');
  await showRun(runBacktest, filesOf(argv), options, optionsOf(argv, displayOptions));
}
