import type { CommandModule } from 'yargs';
import { withConfig } from './config.js';
import { evaluateOptions, layoutOptions } from './evaluate-options.js';
import { reportOptions } from './report-options.js';
import { runOptions } from './run-options.js';
import { scoringOptions } from './scoring-options.js';

const { out, format, threads, resume, shard, json } = runOptions;

export const command: CommandModule = {
  command: 'evaluate [files..]',
  describe: 'Test VaR and ES forecasts made anywhere',
  builder: (yargs) =>
    withConfig(yargs)
      .options({ ...evaluateOptions, ...layoutOptions, ...scoringOptions, ...reportOptions, out, format, threads, resume, shard, json })
      .example('$0 evaluate desk.csv --pnl pnl --var var99@0.99', '')
      .example('$0 evaluate results/sp500/forecasts.csv', ''),
  handler: async (argv) => (await import('./run-evaluate.js')).evaluateCommand(argv),
};
