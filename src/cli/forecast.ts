import type { CommandModule } from 'yargs';
import { withConfig } from './config.js';
import { engineOptions } from './engine-options.js';
import { inputOptions } from './input-options.js';
import { runOptions } from './run-options.js';
import { scoringOptions } from './scoring-options.js';

export const command: CommandModule = {
  command: 'forecast [files..]',
  describe: "Give the next day's VaR and ES",
  builder: (yargs) =>
    withConfig(yargs)
      .options({ ...engineOptions, ...inputOptions, seed: scoringOptions.seed, position: runOptions.position, json: runOptions.json })
      .example('$0 forecast prices.csv --position 1e6', ''),
  handler: async (argv) => (await import('./run-forecast.js')).forecastCommand(argv),
};
