// A command loads its work only when it runs, so that --help is quick.
import type { Argv, CommandModule } from 'yargs';
import type { Arguments } from '../flags.js';
import * as backtest from './backtest.js';
import * as evaluate from './evaluate.js';
import * as forecast from './forecast.js';
import * as inspect from './inspect.js';
import * as merge from './merge.js';
import * as methods from './methods.js';
import * as page from './page.js';
import * as report from './report.js';
import * as simulate from './simulate.js';
import * as tail from './tail.js';
import * as update from './update.js';

interface Command {
  builder(yargs: Argv): Argv;
  handler(argv: Arguments): Promise<void>;
}

const named = (command: string, describe: string, { builder, handler }: Command): CommandModule => ({
  command,
  describe,
  builder,
  handler,
});

export const COMMANDS: CommandModule[] = [
  named('backtest [files..]', 'Forecast VaR and ES day by day, and test the forecasts', backtest),
  named('forecast [files..]', "Give the next day's VaR and ES", forecast),
  named('evaluate [files..]', 'Test VaR and ES forecasts made anywhere', evaluate),
  named('update <dir> [files..]', 'Add new days to a results folder, and say what changed', update),
  named('report <dir>', 'Render saved results as HTML, PDF, Excel or Markdown', report),
  named('tail <file>', 'Choose a threshold, fit the tail above it and check the fit', tail),
  named('inspect <file>', 'Show how a file is read, and why', inspect),
  named('simulate', 'Write a seeded series with a known distribution, as CSV', simulate),
  named('methods', 'List the forecasting methods', methods),
  named('page', 'Write tailcheck as one web page that works offline', page),
  named('merge <shards..>', 'Join the folders written with --shard', merge),
];
