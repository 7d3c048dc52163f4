import type { CommandModule } from 'yargs';
import { withConfig } from './config.js';
import { engineOptions } from './engine-options.js';
import { inputOptions } from './input-options.js';
import { reportOptions } from './report-options.js';
import { runOptions } from './run-options.js';
import { scoringOptions } from './scoring-options.js';

export const command: CommandModule = {
  command: 'backtest [files..]',
  describe: 'Forecast VaR and ES day by day, and test the forecasts',
  builder: (yargs) =>
    withConfig(yargs)
      .options({ ...engineOptions, ...inputOptions, ...scoringOptions, ...reportOptions, ...runOptions })
      .example('$0 backtest prices.csv --levels 0.975,0.99', '')
      .example('$0 backtest desks/ --resume --out results/desks', ''),
  handler: async (argv) => (await import('./run-backtest.js')).backtestCommand(argv),
};
